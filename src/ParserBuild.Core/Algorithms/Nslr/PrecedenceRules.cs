using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// Yacc's precedence, for nonterminals too. It comes after expansion: with <c>PLUS: '+' white</c> the parser shifts
/// <c>'+'</c> in any case, and the choice falls on <c>PLUS</c>, whose items stay even where the reduction wins.
/// </summary>
internal static class PrecedenceRules
{
    /// <summary>Whether yacc would see no conflict in the state. A token grammar then gets the state that yacc gives it.</summary>
    public static bool DecideEveryToken(Grammar grammar, StateDraft state, SymbolSet contested)
    {
        foreach (int index in contested)
        {
            Symbol symbol = grammar.Symbols[index];
            if (symbol.IsTerminal ? !Decide(symbol) : symbol.Precedence.IsDeclared) return false;
        }

        return contested.Next(0) < grammar.TerminalCount;

        bool Decide(Symbol token) =>
            token.Precedence.IsDeclared
            && state.Reductions.FindAll(reduction => reduction.Lookaheads.Contains(token.Index)) is [var only]
            && ConflictResolver.Compare(only.Rule.Precedence, token.Precedence) is not null;
    }

    /// <param name="predicted">What the kernel and its closure shift. A shift that only expansion added is no operator of this state.</param>
    public static void Apply(Grammar grammar, StateDraft state, SymbolSet predicted)
    {
        foreach (ReductionDraft reduction in state.Reductions)
        {
            Rule rule = reduction.Rule;
            if (!rule.Precedence.IsDeclared) continue;
            foreach (int index in reduction.Lookaheads.Intersect(predicted).Intersect(state.Shifted))
            {
                Symbol symbol = grammar.Symbols[index];
                if (ConflictResolver.Compare(rule.Precedence, symbol.Precedence) is not { } outcome) continue;
                if (outcome != ActionKind.Shift && BeginsOtherOperator(state, rule, symbol, outcome)) continue;
                state.Resolutions.Add(new Resolution(rule, symbol, outcome).ApplyTo(state.Shifted, reduction.Lookaheads, state.Errors));
            }
        }
    }

    // With %left '*' below %right POWER and POWER: '*' '*', reducing on '*' would silently give POWER the level of '*'.
    private static bool BeginsOtherOperator(StateDraft state, Rule rule, Symbol symbol, ActionKind outcome) =>
        state.Closure.Concat(state.Expansion).Any(begun =>
            new Item(begun, 0).Next == symbol && ConflictResolver.Compare(rule.Precedence, begun.Left.Precedence) is { } other && other != outcome);
}
