using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Checks;
using ParserBuild.Core.Output.Tables;
using static System.FormattableString;

namespace ParserBuild.Core.Output.CSharp.Descent;

/// <summary>Refuses recursive descent where the C# would take minutes to compile, or a method's frame could overflow the stack.</summary>
internal static class DescentLimits
{
    private const int MaxRows = 10_000;

    // In a Debug build each statement has a local of its own. The runtime's check of the stack allows for frames of this size.
    private const int MaxStepsInMethod = 5_000;

    private const string Remedy = "Use the algorithm ll1, which walks a table.";

    /// <summary>Null, with an error, if the parser is too large.</summary>
    public static DescentPlan? Plan(LlProgram program, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        Grammar grammar = program.Source;
        if (program.Nonterminals.Length > MaxRows)
        {
            string problem = Invariant($"The rewritten grammar has {program.Nonterminals.Length:N0} nonterminals, and recursive descent may have {MaxRows:N0}.");
            diagnostics.Report(Codes.ClassTooLarge, grammar.Start.Span, problem, Remedy);
            return null;
        }

        var plan = new DescentPlan(program, cancel);
        if (Array.Find(plan.Methods, method => Math.Max(plan.StepsIn(method), plan.CasesIn(method)) > MaxStepsInMethod) is { } large)
        {
            string problem = Invariant($"The method for {large.Origin} would have more than {MaxStepsInMethod:N0} steps or cases.");
            diagnostics.Report(Codes.ClassTooLarge, large.Origin.Span, problem, "Split its rules among several nonterminals, or use the algorithm ll1.");
            return null;
        }

        // Beside those of the nonterminals, there is a method for each rule with an action or a location.
        bool usesLocations = Array.Exists(grammar.Rules, rule => rule.Action?.UsesLocations == true);
        ClassSize.CheckMethods(grammar, plan.Methods.Length + grammar.Rules.Count(rule => usesLocations || rule.Action is not null), "recursive descent", Remedy, diagnostics);
        return plan;
    }
}
