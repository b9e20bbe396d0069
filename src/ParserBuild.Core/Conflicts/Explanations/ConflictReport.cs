using ParserBuild.Core.Common.Diagnostics;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>Chooses the causes to explain, and reports them.</summary>
internal sealed class ConflictReport(TableConflicts conflicts, GeneratorOptions options, DiagnosticBag diagnostics)
{
    private const int MaxErrors = 20;

    private readonly ExplanationText _text = new(conflicts);

    /// <summary>Returns the explanations for the listing, those that fail the grammar first.</summary>
    public List<Explanation> Run(Verdict[] verdicts)
    {
        List<ConflictCause> blamed = conflicts.Causes(verdicts, blamed: true);
        List<ConflictCause> chosen = options.Explain == ExplanationScope.Errors ? [.. blamed.Take(MaxErrors)] : [.. blamed, .. conflicts.Causes(verdicts, blamed: false)];
        List<Explanation> explanations = [];
        foreach (ConflictCause cause in chosen)
        {
            options.Progress?.Invoke(Invariant($"Explaining conflict {explanations.Count + 1} of {chosen.Count}"));
            explanations.Add(conflicts.Explain(cause));
        }

        bool reportsAll = options.Explain == ExplanationScope.Everything;
        int errors = reportsAll ? blamed.Count : Math.Min(blamed.Count, MaxErrors);
        foreach (Explanation explanation in explanations.Take(errors)) ReportError(explanation);
        foreach (Explanation explanation in reportsAll ? explanations.Skip(errors) : []) ReportStanding(explanation);
        if (errors < blamed.Count) ReportRest([.. blamed.Skip(errors)]);
        return explanations;
    }

    private void ReportError(Explanation explanation)
    {
        ConflictCause cause = explanation.Cause;
        List<string> lines = _text.Body(explanation);
        if (explanation.MayStand && cause.Verdict.HowToApprove(cause.First.Conflict) is { } approve) lines.Add(approve);
        lines.Add($"See {conflicts.Describe(cause.Places)} in the listing, {options.ListingPath ?? "which \"parserbuild report\" prints"}.");
        Report(cause.Verdict.Kind.Code, "Unapproved", explanation, lines);
    }

    private void ReportStanding(Explanation explanation) => Report(Codes.StandingConflict, "A", explanation, [.. _text.Body(explanation), _text.Standing(explanation.Cause)]);

    private void Report(DiagnosticCode code, string opening, Explanation explanation, List<string> lines) => diagnostics.Report(
        code, explanation.Cause.Loser.Span, $"{opening} {ExplanationText.Headline(explanation)}", explanation.Diagnosis.Cure, string.Join("\n", lines.Select(line => $"  {line}")));

    private void ReportRest(ConflictCause[] causes)
    {
        int rest = causes.Sum(cause => cause.Count);
        string problem = rest == 1 ? "1 more unapproved conflict is not shown." : Invariant($"{rest} more unapproved conflicts are not shown.");
        diagnostics.Report(Codes.MoreConflicts, causes[0].Loser.Span, problem, "Settle those above first, or run \"parserbuild check\", which explains them all.");
    }
}
