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
internal sealed record Judgement(
    TableConflicts Conflicts, Verdict[] Verdicts, IReadOnlyList<Explanation> Explanations, string? NewApprovals)
{
    /// <summary>For an LL(1) table, the verdict on FIRST/FOLLOW conflicts.</summary>
    public Verdict ShiftReduce => Verdicts.Single(verdict => verdict.Kind.HasShift);

    /// <summary>For an LL(1) table, the verdict on FIRST/FIRST conflicts.</summary>
    public Verdict ReduceReduce => Verdicts.Single(verdict => !verdict.Kind.HasShift);
}

/// <summary>
/// Judges the conflicts, and reports those that fail. There are three means of approval: <c>%expect</c>, a budget and
/// the approval file. For each kind of conflict, all the means that are present must hold. With none, no conflict may
/// stand.
/// </summary>
internal static class ConflictGate
{
    public static Judgement Run(
        TableConflicts conflicts, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        ApprovalCheck? approvals = ApprovalCheck.Run(conflicts, options, diagnostics, cancel);
        Verdict[] verdicts = Judge(conflicts, options, approvals);
        string whereToLook = options.ListingPath is { } path
            ? $"See the listing, {path}."
            : "\"parserbuild report\" prints the listing.";
        foreach (Verdict verdict in verdicts)
        {
            if (verdict.MissesExpectation) ReportExpectation(verdict, whereToLook, diagnostics);
            if (verdict.Budget is not null) ReportBudget(verdict, conflicts, whereToLook, diagnostics);
        }

        // Most grammars have no conflict, and need not wait for the code that explains them to be compiled.
        List<Explanation> explanations = conflicts.All.Count == 0
            ? []
            : new ConflictReport(conflicts, options, diagnostics, cancel).Run(verdicts);
        return new Judgement(conflicts, verdicts, explanations, approvals?.NewText);
    }

    /// <summary>
    /// Whether the conflicts pass with the present approvals. It reports nothing and approves nothing.
    /// </summary>
    public static bool Admits(TableConflicts conflicts, GeneratorOptions options, CancellationToken cancel)
    {
        var ignored = new DiagnosticBag(conflicts.Grammar.File);
        ApprovalCheck? approvals = ApprovalCheck.Run(conflicts, options with { Approve = false }, ignored, cancel);
        return Array.TrueForAll(Judge(conflicts, options, approvals), verdict =>
            !verdict.MissesExpectation && !verdict.ExceedsBudget && !BlamedBy(verdict, conflicts).Any());
    }

    private static Verdict[] Judge(TableConflicts conflicts, GeneratorOptions options, ApprovalCheck? approvals)
    {
        TableSettings settings = conflicts.Grammar.TableSettings;
        return Array.ConvertAll(conflicts.Kinds, kind => kind.HasShift
            ? new Verdict(kind, Count(kind), settings.ExpectShiftReduce, options.ShiftReduceBudget, approvals)
            : new Verdict(kind, Count(kind), settings.ExpectReduceReduce, options.ReduceReduceBudget, approvals));

        int Count(ConflictKind kind) => conflicts.All.Sum(placed => kind.CountIn(placed.Conflict));
    }

    private static IEnumerable<Conflict> BlamedBy(Verdict verdict, TableConflicts conflicts) =>
        conflicts.All.Select(placed => placed.Conflict).Where(verdict.Blames);

    private static void ReportExpectation(Verdict verdict, string whereToLook, DiagnosticBag diagnostics)
    {
        Expectation expectation = verdict.Expectation!;
        GrammarEdit update = CureEditor.ReplaceExpectation(expectation, verdict.ExactExpectation);
        string problem = $"The grammar has {verdict.Kind.Quantity(verdict.Count)}, but says {verdict.ExpectationText}.";
        string remedy = verdict.Count > expectation.Count
            ? $"Settle the new ones, or write {update.Text}."
            : $"Write {update.Text}.";
        Fix? fix = CureFix.From($"Write {update.Text}", [update]);
        diagnostics.Report(Codes.ExpectationMissed, expectation.Span, problem, $"{remedy} {whereToLook}", fix: fix);
    }

    private static void ReportBudget(Verdict verdict, TableConflicts conflicts, string whereToLook, DiagnosticBag diagnostics)
    {
        // A budget is not written in the grammar, so its diagnostic points at the first rule to blame.
        IEnumerable<Rule> losers = BlamedBy(verdict, conflicts).Select(verdict.Kind.LoserIn);
        int start = losers.Select(rule => rule.Span.Start).DefaultIfEmpty().Min();
        SourceSpan place = conflicts.Grammar.File.Span(start, start);

        string has = $"The grammar has {verdict.Kind.Quantity(verdict.Count)}";
        if (verdict.ExceedsBudget)
        {
            string problem = $"{has}, more than {verdict.BudgetText} allows.";
            string remedy = Invariant($"Settle {verdict.Count - verdict.Budget} of them, or raise the budget.");
            diagnostics.Report(Codes.BudgetExceeded, place, problem, $"{remedy} {whereToLook}");
        }
        else if (verdict.Count < verdict.Budget)
        {
            string problem = $"{has}, fewer than {verdict.BudgetText} allows.";
            string remedy = Invariant($"Lower the budget to {verdict.Count}, so that a new conflict fails the build.");
            diagnostics.Report(Codes.BudgetCouldBeLower, place, problem, remedy);
        }
    }
}
