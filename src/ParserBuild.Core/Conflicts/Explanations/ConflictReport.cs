using ParserBuild.Core.Common.Diagnostics;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>Chooses the causes to explain, and reports them.</summary>
internal sealed class ConflictReport(
    TableConflicts conflicts, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
{
    private const int MaxErrors = 20;

    private readonly ExplanationText _text = new(conflicts);
    private readonly CureEditor _editor = new(conflicts.Grammar, cancel);

    /// <summary>Returns the explanations for the listing, those that fail the grammar first.</summary>
    public List<Explanation> Run(Verdict[] verdicts)
    {
        List<ConflictCause> blamed = conflicts.Causes(verdicts, blamed: true);
        List<Explanation> explanations = options.Explain == ExplanationScope.Errors
            ? Explain([.. blamed.Take(MaxErrors)])
            : Explain([.. blamed, .. conflicts.Causes(verdicts, blamed: false)]);

        bool reportsAll = options.Explain == ExplanationScope.Everything;
        int errors = reportsAll ? blamed.Count : Math.Min(blamed.Count, MaxErrors);
        foreach (Explanation explanation in explanations.Take(errors)) ReportError(explanation);
        foreach (Explanation explanation in reportsAll ? explanations.Skip(errors) : []) ReportStanding(explanation);
        if (errors < blamed.Count) ReportRest([.. blamed.Skip(errors)]);
        return explanations;
    }

    private List<Explanation> Explain(List<ConflictCause> causes)
    {
        List<Explanation> explanations = [];
        foreach (ConflictCause cause in causes)
        {
            options.Progress?.Invoke(Invariant($"Explaining conflict {explanations.Count + 1} of {causes.Count}"));
            explanations.Add(conflicts.Explain(cause));
        }

        return explanations;
    }

    private void ReportError(Explanation explanation)
    {
        ConflictCause cause = explanation.Cause;
        List<string> lines = _text.Body(explanation);
        if (explanation.MayStand && cause.Verdict.HowToApprove(cause.First.Conflict) is { } approve) lines.Add(approve);
        string listing = options.ListingPath ?? "which \"parserbuild report\" prints";
        lines.Add($"See {conflicts.Describe(cause.Places)} in the listing, {listing}.");

        // A diagnostic has one fix. To remove the conflict is better than to let it stand.
        Fix? fix = explanation.Diagnosis.Fix ?? FixByExpecting(explanation);
        Report(cause.Verdict.Kind.Code, "Unapproved", explanation, lines, fix);
    }

    private Fix? FixByExpecting(Explanation explanation)
    {
        Verdict verdict = explanation.Cause.Verdict;
        if (!explanation.MayStand || verdict.HasMeansOfApproval) return null;
        GrammarEdit edit = _editor.AddDeclaration(verdict.ExactExpectation);
        return CureFix.From($"Let {verdict.Kind.Quantity(verdict.Count)} stand with {edit.Text}", [edit]);
    }

    private void ReportStanding(Explanation explanation)
    {
        List<string> lines = [.. _text.Body(explanation), _text.Standing(explanation.Cause)];
        Report(Codes.StandingConflict, "A", explanation, lines, explanation.Diagnosis.Fix);
    }

    private void Report(DiagnosticCode code, string opening, Explanation explanation, List<string> lines, Fix? fix)
    {
        string problem = $"{opening} {ExplanationText.Headline(explanation)}";
        string details = string.Join("\n", lines.Select(line => $"  {line}"));
        diagnostics.Report(code, explanation.Cause.Loser.Span, problem, explanation.Diagnosis.Cure, details, fix);
    }

    private void ReportRest(ConflictCause[] causes)
    {
        int rest = causes.Sum(cause => cause.Count);
        string problem = rest == 1
            ? "1 more unapproved conflict is not shown."
            : Invariant($"{rest} more unapproved conflicts are not shown.");
        const string Remedy = "Settle those above first, or run \"parserbuild check\", which explains them all.";
        diagnostics.Report(Codes.MoreConflicts, causes[0].Loser.Span, problem, Remedy);
    }
}
