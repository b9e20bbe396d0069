using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations;

namespace ParserBuild.Core.Output.Reports.Listings;

/// <summary>
/// The part of the summary that lists each conflict with its approval, and explains it as an error does.
/// </summary>
internal static class ConflictSections
{
    public static void Write(ReportBuffer text, Judgement judgement)
    {
        text.Add("\n\nConflicts\n\n    ").Add(judgement.Conflicts.ResolvedByPrecedence).Add(" settled by precedence\n");
        foreach (Verdict verdict in judgement.Verdicts)
        {
            text.Add("    ").Add(verdict.Kind.Quantity(verdict.Count)).Add("\n");
            if (verdict.Count > 0) WriteConflicts(text, verdict, judgement.Conflicts);
        }

        if (judgement.Conflicts.All.Count > 0) WriteExplanations(text, judgement);
    }

    private static void WriteConflicts(ReportBuffer text, Verdict verdict, TableConflicts conflicts)
    {
        foreach (PlacedConflict placed in conflicts.All.Where(placed => verdict.Kind.CountIn(placed.Conflict) > 0))
        {
            text.Add("        in ").Add(conflicts.Describe([placed.Place])).Add(" on ").Add(placed.Conflict.Terminal.Name);
            text.Add(": ").Add(verdict.ApprovalOf(placed.Conflict));
            text.Add(conflicts.IsSlrOnly(verdict.Kind, placed) ? "; SLR-only, LALR(1) would not have it\n" : "\n");
            string outcome = "wins   ";
            foreach (string rival in conflicts.Rivals(placed))
            {
                text.Pad(12).Add(outcome).Add(rival).Add("\n");
                outcome = "loses  ";
            }
        }
    }

    private static void WriteExplanations(ReportBuffer text, Judgement judgement)
    {
        text.Add("\n\nExplanations\n");
        var wording = new ExplanationText(judgement.Conflicts);
        foreach (Explanation explanation in judgement.Explanations)
        {
            text.Add("\n    A ").Add(ExplanationText.Headline(explanation)).Add("\n");
            string standing = wording.Standing(explanation.Cause);
            string[] lines = [standing, explanation.Diagnosis.Cure, .. wording.Body(explanation)];
            foreach (string line in lines) text.Pad(8).Add(line).Add("\n");
        }

        int explained = judgement.Explanations.Sum(explanation => explanation.Cause.Count);
        int rest = judgement.Verdicts.Sum(verdict => verdict.Count) - explained;
        if (rest == 0) return;
        text.Add("\n    ").Add(rest).Add(rest == 1 ? " conflict is" : " conflicts are");
        text.Add(" not explained here; \"parserbuild report\" explains every one.\n");
    }
}
