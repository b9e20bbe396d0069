using ParserBuild.Core.Algorithms.Lr;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// The number of actions in a table, by kind. Only the listing uses it. It counts as the thesis does, so that the
/// figures can be compared: accepting is a shift.
/// </summary>
/// <param name="OnTerminals">Reductions whose lookahead is a terminal.</param>
/// <param name="OnNonterminals">Reductions whose lookahead is a nonterminal.</param>
/// <param name="Excluded">Reductions that exclusions removed.</param>
/// <param name="Pruned">Reductions on nonterminals that pruning removed.</param>
internal sealed record ActionCounts(int Shifts, int OnTerminals, int OnNonterminals, int Excluded, int Pruned)
{
    public int Total => Shifts + OnTerminals + OnNonterminals;

    public static ActionCounts Of(NslrTable table)
    {
        SymbolSet terminals = [.. Enumerable.Range(0, table.Grammar.TerminalCount)];
        (int shifts, int onTerminals, int reductions, int excluded, int pruned) = (0, 0, 0, 0, 0);
        foreach (NslrState state in table.States)
        {
            shifts += state.Actions.Shifts.Length;
            foreach (Reduction reduction in state.Actions.Reductions)
            {
                reductions += reduction.Wins.Count;
                onTerminals += reduction.Wins.Intersect(terminals).Count;
            }

            foreach (DroppedLookaheads dropped in state.Dropped)
            {
                excluded += dropped.Excluded.Count;
                pruned += dropped.Pruned.Count;
            }
        }

        return new ActionCounts(shifts, onTerminals, reductions - onTerminals, excluded, pruned);
    }
}
