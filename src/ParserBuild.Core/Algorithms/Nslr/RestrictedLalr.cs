using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// LALR(1) lookaheads for an NSLR table that expands no state. Each state has a core, which is the LR(0) state that
/// the same symbols lead to, and it reduces only on the lookaheads of that core. Its kernel can be smaller than that
/// of its core, because restrictions rule items out.
/// </summary>
/// <remarks>
/// A token that may not follow a symbol is not passed on to the symbols that end it. Take
/// <code>
/// s: 'p' w 'e' | 'p' 'a' 'e' | 'q' x 'e';   w: x;   x: 'a';   with   w -/- 'e'
/// </code>
/// After <c>'p' 'a'</c>, LALR(1) would reduce x on 'e' only in order to make a w, so that lookahead is dropped. The
/// follow set of x cannot show this, since 'e' does follow x after <c>'q'</c>.
/// </remarks>
internal sealed class RestrictedLalr(LalrLookaheads lookaheads)
{
    /// <summary>Computes the lookaheads. Returns null, after an error, if the LR(0) automaton is too large.</summary>
    public static RestrictedLalr? Compute(
        SymbolRelations relations, RestrictedFollow follow, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        Grammar grammar = relations.Grammar;
        if (Lr0Builder.Build(grammar, diagnostics, cancel) is not { } cores) return null;
        TerminalSet[] mayFollow =
            Array.ConvertAll(grammar.Symbols, symbol => follow.Follow(symbol).Intersect(relations.Terminals));
        var lookaheads = new LalrLookaheads(cores, relations.Sets, DefaultReductions.Accepting, cancel, mayFollow);
        return new RestrictedLalr(lookaheads);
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
