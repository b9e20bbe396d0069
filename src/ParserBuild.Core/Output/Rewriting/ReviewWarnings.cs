using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Rewriting.Actions;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>Warns of what stays in a rewritten grammar but may mean something else there.</summary>
internal static class ReviewWarnings
{
    public static void WarnOfKeptPrecedence(GrammarText original, DiagnosticBag diagnostics)
    {
        if (original.Grammar.Terminals.FirstOrDefault(token => token.Precedence.IsDeclared) is not { } first) return;
        diagnostics.Report(
            Codes.RewriteNeedsReview,
            first.Precedence.Span,
            "The precedence declarations stay, but do not apply to the rewritten rules as they did, "
                + "so operators may group otherwise.",
            "Add --precedence.");
    }

    /// <summary>Warns once for each alternative that uses <c>$0</c> or below.</summary>
    public static void WarnOfReferencesBelowRules(GrammarText original, DiagnosticBag diagnostics)
    {
        foreach (Alternative alternative in original.TopLevelAlternatives)
        {
            IEnumerable<NumberedReference> references = ActionSite.AllIn(alternative).SelectMany(original.ReferencesIn);
            foreach ((ActionReference reference, _) in references.Where(found => found.Position <= 0).Take(1))
            {
                string text = reference.Span.Text;
                diagnostics.Report(
                    Codes.RewriteNeedsReview,
                    reference.Span,
                    $"{text} reaches below its rule, where the rewritten rules may leave something else.",
                    "Check each use of this rule in the new grammar.");
            }
        }
    }

    /// <summary>
    /// <c>YYACCEPT</c> gives the parse a result only at the end of a rule of the start symbol. Warns of each that has
    /// moved out of one.
    /// </summary>
    /// <param name="originOf">Maps an offset in the rewritten text to one in the original.</param>
    public static void WarnOfMovedAccepts(
        GrammarText original, GrammarText rewritten, Func<int, int> originOf, DiagnosticBag diagnostics)
    {
        Symbol start = original.Grammar.Start;
        if (!original.HasValue(start.Tag)) return;
        int[] outsideStart =
        [
            .. from use in rewritten.AcceptUses
               where use.Rule.Left != rewritten.Grammar.Start
               select originOf(use.Rule.Span.Start),
        ];
        foreach (AcceptUse use in original.AcceptUses.Where(use => use.Rule.Left == start))
        {
            if (!outsideStart.Any(offset => use.Rule.Span.Start <= offset && offset < use.Rule.Span.End)) continue;
            diagnostics.Report(
                Codes.RewriteNeedsReview,
                use.Span,
                $"In the rewritten grammar this action no longer ends a rule of {start.Name}, "
                    + "so its $$ is not the result of the parse.",
                "Keep the value in a field of the parser, or give the action a start rule of its own.");
        }
    }
}
