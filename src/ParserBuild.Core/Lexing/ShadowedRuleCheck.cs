using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;
using ParserBuild.Core.Patterns.Automata;

namespace ParserBuild.Core.Lexing;

/// <summary>Warns of token rules that win in no state of the DFA, so that the lexer never uses them.</summary>
internal static class ShadowedRuleCheck
{
    private const int MaxExampleLength = 60;

    /// <param name="dfa">The automaton before it is minimised, whose states still know every rule that matches.</param>
    public static void Run(Lexicon lexicon, PatternDfa dfa, SubsetBuilder subsets, DiagnosticBag diagnostics)
    {
        IEnumerable<TokenRule> winners = dfa.Winners.OfType<int>().Select(rule => lexicon.Rules[rule]);
        HashSet<TokenRule> losers = [.. lexicon.Rules.Except(winners)];
        for (int state = 0; state < dfa.StateCount && losers.Count > 0; state++)
        {
            foreach (int match in subsets.MatchesIn(state))
            {
                TokenRule rule = lexicon.Rules[match];
                if (!losers.Remove(rule)) continue;
                TokenRule winner = lexicon.Rules[dfa.Winners[state]!.Value];
                (string problem, string remedy) = Explain(rule, winner, subsets.ExampleOf(state));
                diagnostics.Report(Codes.TokenNeverWins, rule.Span, problem, remedy);
            }
        }

        // The rules that are left match in no state at all.
        foreach (TokenRule loser in lexicon.Rules.Where(losers.Contains))
        {
            diagnostics.Report(
                Codes.TokenNeverWins,
                loser.Span,
                $"This spelling of {loser.Name} matches nothing.",
                "Check its classes. A surrogate is no character by itself.");
        }
    }

    private static (string Problem, string Remedy) Explain(TokenRule loser, TokenRule winner, string example)
    {
        // Only a literal wins over a literal, so the two have the same text.
        if (loser.IsLiteral && loser.Effect.Token is { } lost && winner.Effect.Token is { } won && lost != won)
        {
            bool isSameCase = loser.Written.Value == winner.Written.Value;
            string cause = isSameCase ? "have one spelling" : "differ only in case, which lex.case ignores";
            string names = won.Name == won.DeclaredName ? won.Name : $"{won.DeclaredName} or {won.Name}";
            return (
                $"{loser.Name} and {winner.Name} are two tokens that {cause}, so the lexer never reads {loser.Name}.",
                $"Write {names} in its place, or put them in different modes.");
        }

        string problem = $"This spelling of {loser.Name} can never win: other rules take all that it matches. "
            + $"For example, {Quote(example)} is read as {winner.Name}.";
        string remedy = winner.IsLiteral
            ? "Remove one of the two, or put them in different modes."
            : $"Declare it before {winner.Name}, or narrow that regex.";
        return (problem, remedy);
    }

    private static string Quote(string example) =>
        CodePointText.Quote(example.Length > MaxExampleLength ? example.Substring(0, MaxExampleLength) + "..." : example);
}
