using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Text;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>Which causes are explained, and where. Explaining takes searches, so a build pays only for what fails it.</summary>
internal enum ExplanationScope
{
    /// <summary>The first twenty that are not approved, as errors and in the listing.</summary>
    Errors,

    /// <summary>Those errors, and every cause in the listing.</summary>
    Listing,

    /// <summary>Every cause, in the listing and as an error or a message.</summary>
    Everything,
}

/// <summary>Finds what is behind the conflicts of one table.</summary>
internal interface IExplainer
{
    /// <summary>In the order of the grammar's text. Conflicts over the same rules are kept apart where they differ in shape.</summary>
    List<ConflictCause> Causes(Verdict[] verdicts, bool blamed);

    Explanation Explain(ConflictCause cause);
}

/// <summary>Chooses the causes to explain, and reports them.</summary>
internal static class ConflictReport
{
    private const int MostErrors = 20;

    /// <summary>Returns the explanations for the listing, those that fail the grammar first.</summary>
    public static List<Explanation> Run(IExplainer explainer, Grammar grammar, Verdict[] verdicts, GeneratorOptions options, DiagnosticBag diagnostics)
    {
        List<ConflictCause> blamed = explainer.Causes(verdicts, blamed: true);
        List<ConflictCause> chosen = options.Explain == ExplanationScope.Errors ? [.. blamed.Take(MostErrors)] : [.. blamed, .. explainer.Causes(verdicts, blamed: false)];
        List<Explanation> explanations = [];
        foreach (ConflictCause cause in chosen)
        {
            options.Progress?.Invoke(Invariant($"Explaining conflict {explanations.Count + 1} of {chosen.Count}"));
            explanations.Add(explainer.Explain(cause));
        }

        bool reportsAll = options.Explain == ExplanationScope.Everything;
        int errors = reportsAll ? blamed.Count : Math.Min(blamed.Count, MostErrors);
        var text = new ExplanationText(grammar);
        foreach (Explanation explanation in explanations.Take(errors)) ReportError(explanation, text, options, diagnostics);
        foreach (Explanation explanation in reportsAll ? explanations.Skip(errors) : []) ReportMessage(explanation, text, diagnostics);
        if (errors == blamed.Count) return explanations;

        ReportRest(blamed.Skip(errors).Sum(cause => cause.Count), blamed[errors].Loser.Span, diagnostics);
        return explanations;
    }

    public static void ReportRest(int rest, SourceSpan place, DiagnosticBag diagnostics)
    {
        string problem = rest == 1 ? "1 more unapproved conflict is not shown." : Invariant($"{rest} more unapproved conflicts are not shown.");
        diagnostics.Report(Codes.MoreConflicts, place, problem, "Settle those above first, or run \"parserbuild check\", which explains them all.");
    }

    private static void ReportError(Explanation explanation, ExplanationText text, GeneratorOptions options, DiagnosticBag diagnostics)
    {
        ConflictCause cause = explanation.Cause;
        List<string> lines = text.Body(explanation);
        if (explanation.MayStand && cause.Verdict.HowToApprove(cause.First).TrimStart() is { Length: > 0 } approve) lines.Add(approve);
        lines.Add($"See {ExplanationText.States(cause)} in the listing, {options.ListingPath ?? "which \"parserbuild report\" prints"}.");
        diagnostics.Report(cause.Verdict.Kind.Code, cause.Loser.Span, $"Unapproved {ExplanationText.Headline(explanation)}", explanation.Diagnosis.Cure, Indent(lines));
    }

    private static void ReportMessage(Explanation explanation, ExplanationText text, DiagnosticBag diagnostics)
    {
        ConflictCause cause = explanation.Cause;
        List<string> lines = [.. text.Body(explanation), $"In {ExplanationText.States(cause)}; {cause.Verdict.ApprovalOf(cause.First)}."];
        diagnostics.Report(Codes.StandingConflict, cause.Loser.Span, $"A {ExplanationText.Headline(explanation)}", explanation.Diagnosis.Cure, Indent(lines));
    }

    private static string Indent(List<string> lines) => string.Join("\n", lines.Select(line => $"  {line}"));
}
