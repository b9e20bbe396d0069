using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Checks;
using ParserBuild.Core.Output.Tables;
using ParserBuild.Core.Transforms;
using static System.FormattableString;

namespace ParserBuild.Core.Output.CSharp.Descent;

/// <summary>
/// Refuses recursive descent where the C# would take minutes to compile, or a method's frame could overflow the stack.
/// </summary>
internal static class DescentLimits
{
    private const int MaxRows = 10_000;

    // A Debug build gives each statement a local. The runtime's check of the stack leaves room for this many.
    private const int MaxStepsInMethod = 5_000;

    private const string Remedy = "Use the algorithm ll1, which walks a table.";

    /// <summary>Plans the methods. Returns null, after an error, if the parser would be too large.</summary>
    public static DescentPlan? Plan(LlProgram program, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        Grammar grammar = program.Source;
        if (program.Nonterminals.Length > MaxRows)
        {
            string problem = Invariant($"The rewritten grammar has {program.Nonterminals.Length:N0} nonterminals, ")
                + Invariant($"and recursive descent may have {MaxRows:N0}.");
            diagnostics.Report(Codes.ClassTooLarge, grammar.Start.Span, problem, Remedy);
            return null;
        }

        var plan = new DescentPlan(program, cancel);
        if (Array.Find(plan.Methods, IsTooLarge) is { } large)
        {
            diagnostics.Report(
                Codes.ClassTooLarge,
                large.Origin.Span,
                Invariant($"The method for {large.Origin} would have more than {MaxStepsInMethod:N0} steps or cases."),
                "Split its rules among several nonterminals, or use the algorithm ll1.");
            return null;
        }

        int methodCount = plan.Methods.Length + CountReductionMethods(grammar);
        ClassSize.CheckMethods(grammar, methodCount, "recursive descent", Remedy, diagnostics);
        return plan;

        bool IsTooLarge(LlNonterminal method) =>
            Math.Max(plan.StepsIn(method), plan.CasesIn(method)) > MaxStepsInMethod;
    }

    /// <summary>Each rule with an action gets a method. If any action uses locations, every rule gets one.</summary>
    private static int CountReductionMethods(Grammar grammar)
    {
        bool usesLocations = Array.Exists(grammar.Rules, rule => rule.Action?.UsesLocations == true);
        return grammar.Rules.Count(rule => usesLocations || rule.Action is not null);
    }
}
