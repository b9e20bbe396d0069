using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns.Automata;
using static System.FormattableString;

namespace ParserBuild.Core.Lexing;

/// <summary>Compiles the token rules to a minimal DFA.</summary>
internal static class LexerBuilder
{
    private const int MaxNodes = 1_000_000;

    /// <summary>Builds the automaton. Returns null, after an error, if it is too large.</summary>
    /// <param name="fallbacks">For each soft keyword, the token that it is where it cannot stand.</param>
    public static Dfa? Build(
        Lexicon lexicon, IReadOnlyDictionary<Symbol, Symbol> fallbacks, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (lexicon.Rules.Sum(rule => rule.Pattern.Size) > MaxNodes)
        {
            ReportTooManyNodes(lexicon.Rules.OrderByDescending(rule => rule.Pattern.Size).First(), diagnostics);
            return null;
        }

        var subsets = new SubsetBuilder([.. lexicon.Rules.Select(rule => rule.Pattern)], cancel);
        ILookup<int, int> rulesByMode = Enumerable.Range(0, lexicon.Rules.Count).ToLookup(rule => lexicon.Rules[rule].Mode);
        if (subsets.Build(lexicon.Modes.Select((_, mode) => rulesByMode[mode]), cancel) is not { } dfa)
        {
            ReportTooManyStates(lexicon.Rules[subsets.BusiestPattern], diagnostics);
            return null;
        }

        ShadowedRuleCheck.Run(lexicon, dfa, subsets, diagnostics);
        (dfa, lexicon) = SoftKeywords.Refine(dfa, subsets, lexicon, fallbacks);
        return new Dfa(Minimizer.Minimize(dfa, rule => lexicon.Rules[rule].Effect, cancel), lexicon);
    }

    private static void ReportTooManyNodes(TokenRule largest, DiagnosticBag diagnostics) => diagnostics.Report(
        Codes.LexerTooLarge,
        largest.Span,
        "The lexer is too large: with their counts and patterns written out, "
            + Invariant($"its regexes have more than {MaxNodes:N0} parts, and this one has the most."),
        "Repeat with * or +, and check the length in the token's conversion.");

    private static void ReportTooManyStates(TokenRule busiest, DiagnosticBag diagnostics) => diagnostics.Report(
        Codes.LexerTooLarge,
        busiest.Span,
        Invariant($"The lexer is too large: its DFA outgrows the limits of {SubsetBuilder.MaxExtraStates:N0} states ")
            + Invariant($"and {SubsetBuilder.MaxCells:N0} transitions, most likely through this regex."),
        "Avoid a long count after a repetition that matches the same characters, as in .*a.{20}, "
            + "or check such a condition in the token's conversion.");
}
