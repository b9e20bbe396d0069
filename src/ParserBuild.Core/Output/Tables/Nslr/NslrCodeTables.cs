using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Tables.Files;

namespace ParserBuild.Core.Output.Tables.Nslr;

/// <summary>
/// The tables of a generated NSLR parser. Its rows are packed into one array, and a state is known by the offset of
/// its row, which saves a load in each move. The arrays are padded at both ends, so that no look-up falls outside them.
/// </summary>
internal sealed class NslrCodeTables
{
    /// <param name="hasWork">By rule, whether its reduction runs any code.</param>
    public NslrCodeTables(NslrTable table, bool[] hasWork, CancellationToken cancel)
    {
        Grammar = table.Grammar;
        ReducesStartRule = hasWork[0];
        Table = Grammar.IsScannerless
            ? FusedTableBuilder.Build(table, hasWork, cancel)
            : NslrMoveTable.Exact(table, cancel);
        if (Grammar.Characters is { } map) Characters = CharacterTable.Of(map, terminal => Table.Columns[terminal.Index]);
        File = TableFileWriter.Write(table, lexer: null, cancel);

        PackedRows rows = PackedRows.Pack(Table.Rows, Table.Width, cancel);
        int paddingBefore = Math.Max(0, -rows.Bases.Min());
        int paddingAfter = Math.Max(0, rows.Bases.Max() + Table.Width - rows.Values.Length);
        int[] offsets = Array.ConvertAll(rows.Bases, start => paddingBefore + start);
        NslrMoveTable.Retarget(rows.Values, offsets);

        StartState = offsets[0];
        Checks = [.. NoColumn(paddingBefore), .. rows.Checks, .. NoColumn(paddingAfter)];
        Moves = [.. new int[paddingBefore], .. rows.Values, .. new int[paddingAfter]];

        IEnumerable<int> NoColumn(int count) => Enumerable.Repeat(Table.Width, count);
    }

    public Grammar Grammar { get; }

    public NslrMoveTable Table { get; }

    /// <summary>Whether rule 0 has an action, which runs when the input is accepted.</summary>
    public bool ReducesStartRule { get; }

    public int StartState { get; }

    /// <summary>For each entry of <see cref="Moves"/>, the column that it belongs to.</summary>
    public int[] Checks { get; }

    public int[] Moves { get; }

    /// <summary>The column for each code point; null unless the grammar is scannerless.</summary>
    public CharacterTable? Characters { get; }

    /// <summary>The table file, which the parser loads for its trees and errors.</summary>
    public byte[] File { get; }
}
