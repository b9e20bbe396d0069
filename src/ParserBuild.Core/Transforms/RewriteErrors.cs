using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Transforms;

/// <summary>The errors that several rewrites give.</summary>
internal static class RewriteErrors
{
    /// <summary>Reports that a rewrite has passed <see cref="LlGrammar.MaxNewSymbols"/>.</summary>
    /// <param name="rewrite">The start of the message, such as "Removing left recursion from".</param>
    public static void ReportTooLarge(
        this DiagnosticBag diagnostics, string rewrite, IReadOnlyList<Symbol> nonterminals) =>
        diagnostics.Report(
            Codes.RewriteTooLarge,
            nonterminals[0].Span,
            $"{rewrite} the rules of {Wording.List(nonterminals)} "
                + Invariant($"would add more than {LlGrammar.MaxNewSymbols:N0} symbols to the grammar."),
            "Simplify these rules, or keep the grammar as it is and use the algorithm lalr.");

    /// <summary>Reports that no levels can express what precedence decides between a rule and a terminal.</summary>
    public static void ReportPrecedenceStays(
        this DiagnosticBag diagnostics, Grammar grammar, Rule rule, Symbol terminal, string reason) =>
        diagnostics.Report(
            Codes.PrecedenceStays,
            rule.Span,
            $"The precedence between the rule {Wording.Cite(rule, grammar)} and {terminal.Name} "
                + $"cannot be turned into rules: {reason}.",
            "Write these rules so that they need no precedence, or keep it and use the algorithm lalr.");
}
