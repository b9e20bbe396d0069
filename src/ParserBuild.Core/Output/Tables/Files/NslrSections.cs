using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Tables.Nslr;
using ParserBuild.Core.Output.Tables.Nslr.Roles;
using ParserBuild.Format;

namespace ParserBuild.Core.Output.Tables.Files;

/// <summary>The sections of a table file that only an NSLR parser has.</summary>
internal static class NslrSections
{
    public static IEnumerable<SectionWriter> Of(NslrTable table, CancellationToken cancel)
    {
        yield return Moves(table, cancel);
        if (table.Grammar.IsScannerless) yield return Characters(table.Grammar, cancel);
    }

    private static SectionWriter Moves(NslrTable table, CancellationToken cancel)
    {
        var section = new SectionWriter(TableFormat.NslrTag);
        int[] exclusions = [.. table.Grammar.Rules.Where(rule => rule.IsExclusion).Select(rule => rule.Index)];
        SparseRow[] rows = NslrMoveTable.Exact(table, cancel).Rows;
        foreach (SparseRow row in rows)
        {
            for (int i = 0; i < row.Count; i++) row.Values[i] = Encode(row.Values[i], rows.Length);
        }

        section.Numbers([exclusions.Length, .. exclusions, rows.Length]);
        section.Matrix(rows, new int[rows.Length]);
        return section;
    }

    private static int Encode(int move, int stateCount)
    {
        if (move == NslrMoves.Accept) return TableFormat.NslrAccept;
        bool isShift = NslrMoves.KindOf(move) == NslrMoves.Take;
        return TableFormat.NslrFirstShift + (isShift ? 0 : stateCount) + NslrMoves.OperandOf(move);
    }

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
