using ParserBuild.Core.Grammars;
using ParserBuild.Core.Transforms;
using ParserBuild.Core.Transforms.Levels;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>Fills the LL(1) table of a rewritten grammar, and picks a winner for each conflict.</summary>
internal static class Tabulator
{
    public static LlTable Tabulate(LeveledGrammar leveled, int resolvedByPrecedence, CancellationToken cancel)
    {
        LlGrammar grammar = leveled.Grammar;
        var sets = new LlSets(grammar, cancel);
        TerminalSet[] lookaheads = Array.ConvertAll(
            grammar.Productions, production => sets.Predict(production).Except(leveled.Excluded[production.Index]));

        List<LlConflict> conflicts = [];
        foreach (LlNonterminal row in grammar.Nonterminals)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (int terminal in TerminalSet.InSeveral(row.Productions.Select(found => lookaheads[found.Index])))
            {
                List<Production> rivals = row.Productions.FindAll(found => lookaheads[found.Index].Contains(terminal));
                LlConflict conflict = Resolve(rivals, grammar.Source.Symbols[terminal], sets);
                foreach (Production loser in conflict.Productions.Skip(1)) lookaheads[loser.Index].Remove(terminal);
                conflicts.Add(conflict);
            }
        }

        return new LlTable(grammar, sets, lookaheads, leveled.Errors)
        {
            Conflicts = conflicts,
            ResolvedByPrecedence = resolvedByPrecedence,
        };
    }

    /// <summary>
    /// Follows yacc's defaults. A production that reads the terminal wins over one that leaves it to a caller, as a
    /// shift does, so an else goes to the nearest if. Among the rest, the earlier rule wins.
    /// </summary>
    private static LlConflict Resolve(List<Production> rivals, Symbol terminal, LlSets sets)
    {
        Production[] ranked = [.. rivals.OrderByDescending(Reads).ThenBy(rival => rival.FindRule()?.Index ?? int.MaxValue)];
        return new LlConflict(terminal, ranked, IsFirstFollow: Reads(ranked[0]) != Reads(ranked[ranked.Length - 1]));

        bool Reads(Production production) => sets.CanBeginWith(production, terminal.Index);
    }
}
