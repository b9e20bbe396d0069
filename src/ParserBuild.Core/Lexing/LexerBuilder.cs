using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;
using ParserBuild.Core.Patterns.Automata;
using static System.FormattableString;

namespace ParserBuild.Core.Lexing;

/// <summary>Compiles the token rules to a minimal DFA, and warns of those that can never win.</summary>
internal static class LexerBuilder
{
    private const int MaxNodes = 1_000_000;
    private const int LongestExample = 60;

    /// <summary>Null, after an error, if the automaton is too large.</summary>
    public static Dfa? Build(Lexicon lexicon, IReadOnlyDictionary<Symbol, Symbol> fallbacks, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (lexicon.Rules.Sum(rule => rule.Pattern.Size) > MaxNodes)
        {
            diagnostics.Report(
                Codes.LexerTooLarge,
                lexicon.Rules.OrderByDescending(rule => rule.Pattern.Size).First().Span,
                Invariant($"The lexer is too large: with their counts and patterns written out, its regexes have more than {MaxNodes:N0} parts, and this one has the most."),
                "Repeat with * or +, and check the length in the token's conversion.");
            return null;
        }

        var subsets = new SubsetBuilder([.. lexicon.Rules.Select(rule => rule.Pattern)], cancel);
        ILookup<int, int> rulesByMode = Enumerable.Range(0, lexicon.Rules.Count).ToLookup(rule => lexicon.Rules[rule].Mode);
        if (subsets.Build(lexicon.Modes.Select((_, mode) => rulesByMode[mode]), cancel) is not { } dfa)
        {
            diagnostics.Report(
                Codes.LexerTooLarge,
                lexicon.Rules[subsets.BusiestPattern].Span,
                Invariant($"The lexer is too large: its DFA outgrows the limits of {SubsetBuilder.MaxExtraStates:N0} states and {SubsetBuilder.MaxCells:N0} transitions, most likely through this regex."),
                "Avoid a long count after a repetition that matches the same characters, as in .*a.{20}, or check such a condition in the token's conversion.");
            return null;
        }

        ReportLosers(lexicon, dfa, subsets, diagnostics);
        (dfa, lexicon) = SoftKeywords.Refine(dfa, subsets, lexicon, fallbacks);
        return new Dfa(Minimizer.Minimize(dfa, rule => lexicon.Rules[rule].Effect, cancel), lexicon);
    }

    private static void ReportLosers(Lexicon lexicon, PatternDfa dfa, SubsetBuilder subsets, DiagnosticBag diagnostics)
    {
        HashSet<TokenRule> losers = [.. lexicon.Rules.Except(dfa.Winners.OfType<int>().Select(rule => lexicon.Rules[rule]))];
        for (int state = 0; state < dfa.StateCount && losers.Count > 0; state++)
        {
            foreach (TokenRule loser in subsets.MatchesIn(state).Select(rule => lexicon.Rules[rule]).Where(losers.Remove))
            {
                (string problem, string remedy) = Explain(loser, lexicon.Rules[dfa.Winners[state]!.Value], subsets.ExampleOf(state));
                diagnostics.Report(Codes.TokenNeverWins, loser.Span, problem, remedy);
            }
        }

        foreach (TokenRule loser in lexicon.Rules.Where(losers.Contains))
        {
            diagnostics.Report(Codes.TokenNeverWins, loser.Span, $"This spelling of {loser.Name} matches nothing.", "Check its classes. A surrogate is no character by itself.");
        }
    }

    private static (string Problem, string Remedy) Explain(TokenRule loser, TokenRule winner, string example)
    {
        if (!loser.IsLiteral || loser.Effect.Token is not { } lost || winner.Effect.Token is not { } won || lost == won)
        {
            return (
                $"This spelling of {loser.Name} can never win: other rules take all that it matches. For example, {Quote(example)} is read as {winner.Name}.",
                winner.IsLiteral ? "Remove one of the two, or put them in different modes." : $"Declare it before {winner.Name}, or narrow that regex.");
        }

        // Only a literal wins over a literal.
        string cause = loser.Written.Value == winner.Written.Value ? "have one spelling" : "differ only in case, which lex.case ignores";
        string names = won.Name == won.DeclaredName ? won.Name : $"{won.DeclaredName} or {won.Name}";
        return (
            $"{loser.Name} and {winner.Name} are two tokens that {cause}, so the lexer never reads {loser.Name}.",
            $"Write {names} in its place, or put them in different modes.");
    }

    private static string Quote(string example) =>
        CodePointText.Quote(example.Length > LongestExample ? example.Substring(0, LongestExample) + "..." : example);
}
