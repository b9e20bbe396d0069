using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Tables.TwoStack;

/// <summary>yacc's recovery pops to a state whose stack is a viable prefix. That of a two-stack parser may hold symbols read ahead, which are not.</summary>
internal static class RecoveryCheck
{
    public static void Run(Grammar grammar, DiagnosticBag diagnostics)
    {
        foreach (Rule rule in grammar.Rules.Where(rule => rule.Right.Contains(grammar.Error)))
        {
            diagnostics.Report(
                Codes.RecoveryOnTwoStacks,
                rule.Span,
                "This rule uses 'error', but a parser for nslr, %scannerless, %exclude or %restrict stops at the first syntax error.",
                grammar.IsScannerless ? "Remove the rule, or let it match the faulty text and call yyerror." : "Remove the rule, or use an LR algorithm with precedence in place of restrictions.");
        }
    }
}
