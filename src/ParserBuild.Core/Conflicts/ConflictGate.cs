using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Conflicts.Approvals;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts;

/// <summary>What the gate made of a table's conflicts.</summary>
/// <param name="Verdicts">One for each of <see cref="TableConflicts.Kinds"/>, in that order.</param>
/// <param name="NewApprovals">The text to write to the approval file; null to leave it as it is.</param>
internal sealed record Judgement(TableConflicts Conflicts, Verdict[] Verdicts, IReadOnlyList<Explanation> Explanations, string? NewApprovals)
{
    /// <summary>For an LL(1) table, the verdict on FIRST/FOLLOW conflicts.</summary>
    public Verdict ShiftReduce => Verdicts.Single(verdict => verdict.Kind.HasShift);

    /// <summary>For an LL(1) table, the verdict on FIRST/FIRST conflicts.</summary>
    public Verdict ReduceReduce => Verdicts.Single(verdict => !verdict.Kind.HasShift);
}

/// <summary>Judges the conflicts, and reports those that fail. For each kind every means present must hold; with none, no conflict may stand.</summary>
internal static class ConflictGate
{
    public static Judgement Run(TableConflicts conflicts, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        ApprovalCheck? approvals = ApprovalCheck.Run(conflicts, options, diagnostics, cancel);
        List<Conflict> all = [.. conflicts.All.Select(placed => placed.Conflict)];
        Verdict[] verdicts = Judge(conflicts, options, approvals);

        string whereToLook = options.ListingPath is { } path ? $"See the listing, {path}." : "\"parserbuild report\" prints the listing.";
        foreach (Verdict verdict in verdicts)
        {
            int firstRule = all.Where(verdict.Blames).Select(conflict => verdict.Kind.LoserIn(conflict).Span.Start).DefaultIfEmpty().Min();
            ReportCounts(verdict, conflicts.Grammar.File.Span(firstRule, firstRule), whereToLook, diagnostics);
        }

        // Most grammars have no conflict, and need not wait for the code that explains them to be compiled.
        List<Explanation> explanations = all.Count == 0 ? [] : new ConflictReport(conflicts, options, diagnostics).Run(verdicts);
        return new Judgement(conflicts, verdicts, explanations, approvals?.NewText);
    }

    /// <summary>Whether the conflicts pass with the approvals that there are now. It reports nothing, and approves nothing.</summary>
    public static bool Admits(TableConflicts conflicts, GeneratorOptions options, CancellationToken cancel)
    {
        var unheard = new DiagnosticBag(conflicts.Grammar.File);
        ApprovalCheck? approvals = ApprovalCheck.Run(conflicts, options with { Approve = false }, unheard, cancel);
        return Array.TrueForAll(Judge(conflicts, options, approvals), verdict =>
            !verdict.MissesExpectation && !verdict.ExceedsBudget && !conflicts.All.Any(placed => verdict.Blames(placed.Conflict)));
    }

    private static Verdict[] Judge(TableConflicts conflicts, GeneratorOptions options, ApprovalCheck? approvals)
    {
        TableSettings settings = conflicts.Grammar.TableSettings;
        return Array.ConvertAll(conflicts.Kinds, kind => kind.HasShift
            ? new Verdict(kind, Count(kind), settings.ExpectShiftReduce, options.ShiftReduceBudget, approvals)
            : new Verdict(kind, Count(kind), settings.ExpectReduceReduce, options.ReduceReduceBudget, approvals));

        int Count(ConflictKind kind) => conflicts.All.Sum(placed => kind.CountIn(placed.Conflict));
    }

    private static void ReportCounts(Verdict verdict, SourceSpan place, string whereToLook, DiagnosticBag diagnostics)
    {
        string has = $"The grammar has {verdict.Kind.Quantity(verdict.Count)}";
        if (verdict.MissesExpectation)
        {
            string update = Invariant($"{verdict.Kind.Directive} {verdict.Count}");
            string remedy = verdict.Count > verdict.Expectation!.Count ? $"Settle the new ones, or write {update}." : $"Write {update}.";
            diagnostics.Report(Codes.ExpectationMissed, verdict.Expectation.Span, $"{has}, but says {verdict.ExpectationText}.", $"{remedy} {whereToLook}");
        }

        // A budget is not written in the grammar, so it has no place of its own there.
        if (verdict.ExceedsBudget)
        {
            string remedy = Invariant($"Settle {verdict.Count - verdict.Budget} of them, or raise the budget. {whereToLook}");
            diagnostics.Report(Codes.BudgetExceeded, place, $"{has}, more than {verdict.BudgetText} allows.", remedy);
        }
        else if (verdict.Count < verdict.Budget)
        {
            string remedy = Invariant($"Lower the budget to {verdict.Count}, so that a new conflict fails the build.");
            diagnostics.Report(Codes.BudgetCouldBeLower, place, $"{has}, fewer than {verdict.BudgetText} allows.", remedy);
        }
    }
}
