using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr.Soundness;

/// <summary>
/// Refuses error rules in a scannerless grammar. Yacc's recovery skips tokens. If it skipped characters, it would
/// resume in the middle of a word, a string or a comment.
/// </summary>
internal static class RecoveryCheck
{
    public static void Run(Grammar grammar, DiagnosticBag diagnostics)
    {
        if (!grammar.IsScannerless) return;
        foreach (Rule rule in grammar.Rules)
        {
            bool usesError = rule.Right.Contains(grammar.Error);
            if (!usesError && !rule.Right.Contains(grammar.Undefined)) continue;
            string token = usesError ? "error" : "YYUNDEF";
            diagnostics.Report(
                Codes.RecoveryWithoutTokens,
                rule.Span,
                $"This rule uses '{token}', but a scannerless parser stops at the first syntax error.",
                "Remove the rule, or let it match the faulty text and call yyerror.");
        }
    }
}
