using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// LALR(1) lookaheads for a two-stack table that expands no state. Each of its states has a core, the LR(0) state that the same
/// symbols lead to, and reduces only on the lookaheads of that core. Its kernel can be smaller, as restrictions rule items out.
/// </summary>
/// <remarks>
/// A token that may not follow a symbol is not passed on to the symbols that end it. Take <c>s: 'p' w 'e' | 'p' 'a' 'e' | 'q' x 'e'</c>
/// with <c>w: x; x: 'a'</c> and <c>w -/- 'e'</c>. After <c>'p' 'a'</c>, LALR(1) reduces x on 'e' only for the sake of w, so that
/// lookahead goes. The follow set of x could not tell, since 'e' does follow x after <c>'q'</c>.
/// </remarks>
internal sealed class RestrictedLalr(LalrLookaheads lookaheads)
{
    /// <summary>Null if the LR(0) automaton is too large, with the reason among the diagnostics.</summary>
    public static RestrictedLalr? Compute(
        SymbolRelations relations, RestrictedFollow follow, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        Grammar grammar = relations.Grammar;
        if (Lr0Builder.Build(grammar, diagnostics, cancel) is not { } cores) return null;
        TerminalSet[] mayFollow = Array.ConvertAll(grammar.Symbols, symbol => follow.Follow(symbol).Intersect(relations.Terminals));
        return new RestrictedLalr(new LalrLookaheads(cores, relations.Sets, DefaultReductions.Accepting, cancel, mayFollow));
    }

    public int CoreAfter(int core, Symbol symbol)
    {
        LrState state = lookaheads.States[core];
        Transition[] steps = symbol.IsTerminal ? state.Shifts : state.Gotos;
        return steps[Transition.IndexOf(steps, symbol.Index)].Target;
    }

    /// <summary>Takes from the state's reductions the tokens that follow their rules only elsewhere.</summary>
    public void Narrow(StateDraft state)
    {
        SymbolSet contested = state.Contested();
        Rule[] rules = lookaheads.States[state.Core].Reductions;
        foreach (ReductionDraft reduction in state.Reductions.Where(reduction => reduction.Rule.Index != 0))
        {
            TerminalSet possible = lookaheads.OfReductions[state.Core][Array.IndexOf(rules, reduction.Rule)];
            state.AvoidsSlrClash |= reduction.Lookaheads.Except(possible).Overlaps(contested);
            reduction.Lookaheads = reduction.Lookaheads.Intersect(possible);
        }
    }
}
