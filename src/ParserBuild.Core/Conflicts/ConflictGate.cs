using ParserBuild.Core.Conflicts.Approvals;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lr;
using ParserBuild.Core.Text;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts;

/// <summary>Judges the conflicts, and reports the counts that fail. For each kind every means present must hold; with none, no conflict may stand.</summary>
internal static class ConflictGate
{
    public static Verdict[] Check(ParseTable table, ApprovalCheck? approvals, GeneratorOptions options, DiagnosticBag diagnostics) =>
        Check(table.Grammar, table.Conflicts, ConflictKind.ShiftReduce, ConflictKind.ReduceReduce, approvals, options, diagnostics);

    public static Verdict[] Check(
        Grammar grammar, IEnumerable<Conflict> conflicts, ConflictKind withShift, ConflictKind without, ApprovalCheck? approvals, GeneratorOptions options, DiagnosticBag diagnostics)
    {
        TableSettings settings = grammar.TableSettings;
        Verdict[] verdicts =
        [
            new(withShift, conflicts.Sum(withShift.CountIn), settings.ExpectShiftReduce, options.ShiftReduceBudget, approvals),
            new(without, conflicts.Sum(without.CountIn), settings.ExpectReduceReduce, options.ReduceReduceBudget, approvals),
        ];
        string whereToLook = options.ListingPath is { } path ? $"See the listing, {path}." : "\"parserbuild report\" prints the listing.";

        foreach (Verdict verdict in verdicts)
        {
            IEnumerable<Conflict> blamed = conflicts.Where(verdict.Blames);
            ReportCounts(verdict, blamed.Select(conflict => verdict.Kind.LoserIn(conflict).Span.Start).DefaultIfEmpty().Min(), whereToLook, diagnostics);
        }

        return verdicts;
    }

    private static void ReportCounts(Verdict verdict, int firstRule, string whereToLook, DiagnosticBag diagnostics)
    {
        string has = $"The grammar has {verdict.Kind.Quantity(verdict.Count)}";
        if (verdict.MissesExpectation)
        {
            string update = Invariant($"{verdict.Kind.Directive} {verdict.Count}");
            string remedy = verdict.Count > verdict.Expectation!.Count ? $"Settle the new ones, or write {update}." : $"Write {update}.";
            diagnostics.Report(Codes.ExpectationMissed, verdict.Expectation.Span, $"{has}, but says {verdict.ExpectationText}.", $"{remedy} {whereToLook}");
        }

        // A budget is not written in the grammar, so it has no place of its own there.
        var place = new SourceSpan(firstRule, firstRule);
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
