using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>The error that every rewrite gives at <see cref="LlGrammar.MaxNewSymbols"/>.</summary>
internal static class RewriteLimit
{
    public static void TooLarge(this DiagnosticBag diagnostics, string rewrite, IReadOnlyList<Symbol> nonterminals) => diagnostics.Report(
        Codes.RewriteTooLarge,
        nonterminals[0].Span,
        Invariant($"{rewrite} the rules of {Wording.List(nonterminals)} would add more than {LlGrammar.MaxNewSymbols:N0} symbols to the grammar."),
        "Simplify these rules, or keep the grammar as it is and use the algorithm lalr.");
}
