using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Tables.Nslr;
using ParserBuild.Format;

namespace ParserBuild.Core.Output.Tables.Files;

/// <summary>The sections of a table file that only a two-stack parser has.</summary>
internal static class NslrSections
{
    private const int Accept = 1;
    private const int FirstShift = 2;

    public static IEnumerable<SectionWriter> Of(NslrTable table, CancellationToken cancel)
    {
        yield return Moves(table, cancel);
        if (table.Grammar.IsScannerless) yield return Characters(table.Grammar, cancel);
    }

    private static SectionWriter Moves(NslrTable table, CancellationToken cancel)
    {
        var section = new SectionWriter(TableFormat.NslrTag);
        int[] marked = [.. table.Grammar.Rules.Where(rule => rule.IsExclusion).Select(rule => rule.Index)];
        SparseRow[] rows = NslrMoveTable.Exact(table, cancel).Rows;
        foreach (SparseRow row in rows)
        {
            for (int i = 0; i < row.Count; i++) row.Values[i] = Encode(row.Values[i], rows.Length);
        }

        section.Numbers([marked.Length, .. marked, rows.Length]);
        section.Matrix(rows, new int[rows.Length]);
        return section;
    }

    private static int Encode(int move, int states) =>
        move == NslrMoves.Accept ? Accept : FirstShift + ((move & NslrMoves.KindMask) == NslrMoves.Take ? 0 : states) + (move >> NslrMoves.OperandShift);

    private static SectionWriter Characters(Grammar grammar, CancellationToken cancel)
    {
        var section = new SectionWriter(TableFormat.CharactersTag);
        section.Classes(CharacterTable.Of(grammar.Characters!, terminal => terminal.Index));

        var roles = new SymbolRoles(grammar, cancel);
        foreach ((SymbolRole role, string[] names) in grammar.Nonterminals.Select(roles.Of))
        {
            section.Numbers((int)role, names.Length);
            foreach (string name in names) section.Text(name);
        }

        return section;
    }
}
