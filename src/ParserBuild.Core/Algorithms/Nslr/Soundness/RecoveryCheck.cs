using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr.Soundness;

/// <summary>yacc's recovery skips tokens. Skipping characters, it would take up again in the middle of a word, a string or a comment.</summary>
internal static class RecoveryCheck
{
    public static void Run(Grammar grammar, DiagnosticBag diagnostics)
    {
        foreach (Rule rule in grammar.Rules.Where(rule => grammar.IsScannerless && (rule.Right.Contains(grammar.Error) || rule.Right.Contains(grammar.Undefined))))
        {
            diagnostics.Report(
                Codes.RecoveryWithoutTokens,
                rule.Span,
                $"This rule uses '{(rule.Right.Contains(grammar.Error) ? "error" : "YYUNDEF")}', but a scannerless parser stops at the first syntax error.",
                "Remove the rule, or let it match the faulty text and call yyerror.");
        }
    }
}
