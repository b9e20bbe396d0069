using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// Algorithm DUR2 (section 4.11): deletes reductions on nonterminals that cannot be the lookahead. A nonterminal is one only
/// when an expanded state has parsed it ahead of time, and then only for the reductions that finish what stands before it.
/// </summary>
internal static class Pruning
{
    public static void Run(List<StateDraft> states, SymbolRelations relations, RestrictedFollow follow, CancellationToken cancel)
    {
        SymbolSet[] possible = PossibleLookaheads(states, relations, follow);
        foreach (StateDraft state in states)
        {
            cancel.ThrowIfCancellationRequested();
            if (state.Reductions.Count == 0) continue;
            SymbolSet needed = state.Begun.Except(state.Shifted);
            needed.UnionWith(relations.Terminals);

            // The argument for pruning assumes a state without conflicts, so it must not be what removes one.
            if (state.IsExpanded) needed.UnionWith(state.Contested());
            foreach (ReductionDraft reduction in state.Reductions)
            {
                Symbol[] right = reduction.Rule.Right;
                Symbol last = right.Length == 0 ? reduction.Rule.Left : right[right.Length - 1];
                reduction.Pruned.UnionWith(reduction.Lookaheads.Except(needed).Except(possible[last.Index]));
                reduction.Lookaheads = reduction.Lookaheads.Except(reduction.Pruned);
            }
        }
    }

    /// <summary>The thesis's PNTLA: by symbol, the nonterminals that can be waiting when it is on top of the state stack.</summary>
    private static SymbolSet[] PossibleLookaheads(List<StateDraft> states, SymbolRelations relations, RestrictedFollow follow)
    {
        SymbolSet[] parsedAfter = relations.NewSets();
        foreach (StateDraft state in states)
        {
            foreach (ReductionDraft reduction in state.IsExpanded ? state.Reductions : [])
            {
                parsedAfter[reduction.Rule.Left.Index].UnionWith(reduction.Lookaheads.Intersect(state.Begun));
            }
        }

        SymbolSet[] possible = relations.NewSets();
        Symbol[] symbols = relations.Grammar.Symbols;
        foreach (Symbol reduced in symbols)
        {
            SymbolSet waiting = parsedAfter[reduced.Index];
            if (waiting.IsEmpty) continue;
            foreach (int ancestor in relations.EndedBy(reduced)) possible[ancestor].UnionWith(waiting);
            foreach (int next in follow.Follow(reduced))
            {
                if (relations.IsNullable(symbols[next])) possible[next].UnionWith(waiting);
            }
        }

        return possible;
    }
}
