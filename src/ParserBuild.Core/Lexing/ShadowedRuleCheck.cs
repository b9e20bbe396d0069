using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;
using ParserBuild.Core.Patterns.Automata;

namespace ParserBuild.Core.Lexing;

/// <summary>Warns of token rules that win in no state of the DFA, so that the lexer never uses them.</summary>
internal static class ShadowedRuleCheck
{
    private const int MaxExampleLength = 60;

    /// <param name="choices">By state of the automaton before it is minimised, where every rule that matches is still known.</param>
    public static void Run(Lexicon lexicon, Choice[][] choices, SubsetBuilder subsets, DiagnosticBag diagnostics)
    {
        IEnumerable<TokenRule> winners = choices.SelectMany(inState => inState).Select(choice => choice.Rule);
        HashSet<TokenRule> losers = [.. lexicon.Rules.Except(winners)];
        for (int state = 0; state < choices.Length && losers.Count > 0; state++)
        {
            foreach (int match in subsets.MatchesIn(state))
            {
                TokenRule rule = lexicon.Rules[match];
                if (!losers.Remove(rule)) continue;
                Report(rule, choices[state].Last().Rule, subsets.ExampleOf(state), diagnostics, isInContext: false);
            }
        }

        // The rules that are left match in no state at all.
        foreach (TokenRule loser in lexicon.Rules.Where(losers.Contains))
        {
            diagnostics.Report(
                Codes.TokenNeverWins,
                loser.Span,
                $"This spelling of {loser.Name} matches nothing.",
                "Check its classes, anchors and lookaheads. A surrogate is no character by itself.");
        }
    }

    /// <param name="isInContext">Whether the loser was held only against the tokens that the parser can take with it.</param>
    public static void Report(TokenRule loser, TokenRule winner, string example, DiagnosticBag diagnostics, bool isInContext)
    {
        (string problem, string remedy) = Explain(loser, winner, example, isInContext ? "wherever the parser can take it, " : "");
        diagnostics.Report(Codes.TokenNeverWins, loser.Span, problem, remedy);
    }

    public static string Quote(string example) =>
        CodePointText.Quote(example.Length > MaxExampleLength ? example.Substring(0, MaxExampleLength) + "..." : example);

    private static (string Problem, string Remedy) Explain(TokenRule loser, TokenRule winner, string example, string where)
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

        string problem = $"This spelling of {loser.Name} can never win: {where}other rules take all that it matches. "
            + $"For example, {Quote(example)} is read as {winner.Name}.";
        string remedy = winner.IsLiteral
            ? "Remove one of the two, or put them in different modes."
            : $"Declare it before {winner.Name}, or narrow that regex.";
        return (problem, remedy);
    }
}
