using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// Deletes reductions on nonterminals that can never be the lookahead (algorithm DUR2, section 4.11). This makes the
/// table smaller, and changes no parse.
/// </summary>
/// <remarks>
/// A nonterminal is the lookahead of a reduction only after an expanded state has parsed it ahead of time, and only
/// for the reductions that finish what stands before it. In <c>s: a c; a: 'x'; c: 'y'</c>, the follow set of a holds
/// both <c>'y'</c> and c. No state is expanded, so a is always reduced on <c>'y'</c>, and the reduction on c goes.
/// </remarks>
internal static class Pruning
{
    public static void Run(
        List<StateDraft> states, SymbolRelations relations, RestrictedFollow follow, CancellationToken cancel)
    {
        SymbolSet[] possible = PossibleLookaheads(states, relations, follow);
        foreach (StateDraft state in states)
        {
            cancel.ThrowIfCancellationRequested();
            if (state.Reductions.Count == 0) continue;

            // A phrase that begins in this state comes back to it as the lookahead. Unless it is shifted, the
            // reductions need it.
            SymbolSet needed = state.Begun.Except(state.Shifted);
            needed.UnionWith(relations.Terminals);

            // Pruning is proved right only for states without conflicts, so it must not hide a conflict.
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

    /// <summary>
    /// For each symbol, the nonterminals that can be the lookahead while it is on top of the state stack (PNTLA).
    /// </summary>
    private static SymbolSet[] PossibleLookaheads(
        List<StateDraft> states, SymbolRelations relations, RestrictedFollow follow)
    {
        SymbolSet[] parsedAfter = relations.NewSets();
        foreach (StateDraft state in states)
        {
            if (!state.IsExpanded) continue;
            foreach (ReductionDraft reduction in state.Reductions)
            {
                parsedAfter[reduction.Rule.Left.Index].UnionWith(reduction.Lookaheads.Intersect(state.Begun));
            }
        }

        // A phrase that was parsed ahead waits while the parser reduces all that ends before it, empty symbols too.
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
