using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Tables.Files;

namespace ParserBuild.Core.Output.Tables.Nslr;

/// <summary>
/// The tables of a generated NSLR parser. Its rows are packed, and a state is known by the offset of its row, which saves a load in
/// each move. The arrays are padded at both ends, so that no look-up falls outside them.
/// </summary>
internal sealed class NslrCodeTables
{
    /// <param name="hasWork">By rule, whether its reduction runs any code.</param>
    public NslrCodeTables(NslrTable table, bool[] hasWork, CancellationToken cancel)
    {
        Grammar = table.Grammar;
        ReducesStartRule = hasWork[0];
        Table = Grammar.IsScannerless ? FusedTableBuilder.Build(table, hasWork, cancel) : NslrMoveTable.Exact(table, cancel);
        Characters = Grammar.Characters is { } map ? CharacterTable.Of(map, terminal => Table.Columns[terminal.Index]) : null;
        File = TableFileWriter.Write(table, lexer: null, cancel);

        PackedRows rows = PackedRows.Pack(Table.Rows, Table.Width, cancel);
        int paddingBefore = Math.Max(0, -rows.Bases.Min());
        int paddingAfter = Math.Max(0, rows.Bases.Max() + Table.Width - rows.Values.Length);
        int[] offsets = Array.ConvertAll(rows.Bases, start => paddingBefore + start);
        NslrMoveTable.Retarget(rows.Values, offsets);

        StartState = offsets[0];
        Checks = [.. Enumerable.Repeat(Table.Width, paddingBefore), .. rows.Checks, .. Enumerable.Repeat(Table.Width, paddingAfter)];
        Moves = [.. new int[paddingBefore], .. rows.Values, .. new int[paddingAfter]];
    }

    public Grammar Grammar { get; }

    public NslrMoveTable Table { get; }

    public bool ReducesStartRule { get; }

    public int StartState { get; }

    public int[] Checks { get; }

    public int[] Moves { get; }

    /// <summary>The column for each code point; null unless the grammar is scannerless.</summary>
    public CharacterTable? Characters { get; }

    /// <summary>The table file, which the parser loads for its trees and errors.</summary>
    public byte[] File { get; }
}
