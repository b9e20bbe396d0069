using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// Applies yacc's precedence, to nonterminals as well as terminals. It runs after expansion. With
/// <c>PLUS: '+' white</c>, the parser shifts <c>'+'</c> in any case and decides once it has the whole <c>PLUS</c>. So
/// the items of <c>PLUS</c> stay in the state even where the reduction wins.
/// </summary>
internal static class PrecedenceRules
{
    /// <summary>
    /// Whether precedence on tokens alone settles the state, so that yacc would see no conflict in it. A grammar with
    /// tokens then gets the state that yacc gives it, and no expansion.
    /// </summary>
    public static bool DecideEveryToken(Grammar grammar, StateDraft state, SymbolSet contested)
    {
        foreach (int index in contested)
        {
            Symbol symbol = grammar.Symbols[index];
            if (symbol.IsTerminal && !Decides(state, symbol)) return false;
            if (!symbol.IsTerminal && symbol.Precedence.IsDeclared) return false;
        }

        bool hasContestedToken = contested.Next(0) < grammar.TerminalCount;
        return hasContestedToken;
    }

    /// <summary>Settles each choice between a shift and a reduction where both have a precedence.</summary>
    /// <param name="predicted">
    /// What the kernel and its closure shift. Precedence does not apply to a shift that only expansion added.
    /// </param>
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
                var resolution = new Resolution(rule, symbol, outcome);
                state.Resolutions.Add(resolution.ApplyTo(state.Shifted, reduction.Lookaheads, state.Errors));
            }
        }
    }

    /// <summary>Whether just one reduction wants the token, and precedence chooses between it and the shift.</summary>
    private static bool Decides(StateDraft state, Symbol token) =>
        token.Precedence.IsDeclared
        && state.Reductions.FindAll(reduction => reduction.Lookaheads.Contains(token.Index)) is [var only]
        && ConflictResolver.Compare(only.Rule.Precedence, token.Precedence) is not null;

    /// <summary>
    /// Whether the symbol also begins an operator for which precedence would decide otherwise. Take <c>%left '*'</c>
    /// below <c>%right POWER</c>, with <c>POWER: '*' '*'</c>. To reduce on <c>'*'</c> would silently give
    /// <c>POWER</c> the level of <c>'*'</c>.
    /// </summary>
    private static bool BeginsOtherOperator(StateDraft state, Rule rule, Symbol symbol, ActionKind outcome)
    {
        foreach (Rule begun in state.Closure.Concat(state.Expansion))
        {
            if (new Item(begun, 0).Next != symbol) continue;
            ActionKind? other = ConflictResolver.Compare(rule.Precedence, begun.Left.Precedence);
            if (other is not null && other != outcome) return true;
        }

        return false;
    }
}
