using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Reports;

/// <summary>The part of the summary that explains conflicts, in the words of the errors.</summary>
internal static class ExplanationSection
{
    public static void Write(ListingBuffer text, Grammar grammar, Verdict[] verdicts, IReadOnlyList<Explanation> explanations)
    {
        int total = verdicts.Sum(verdict => verdict.Count);
        if (total == 0) return;

        text.Add("\n\nExplanations\n");
        var wording = new ExplanationText(grammar);
        foreach (Explanation explanation in explanations)
        {
            ConflictCause cause = explanation.Cause;
            text.Add("\n    A ").Add(ExplanationText.Headline(explanation)).Add("\n");
            string standing = $"In {ExplanationText.States(cause)}; {cause.Verdict.ApprovalOf(cause.First)}.";
            string[] lines = [standing, explanation.Diagnosis.Cure, .. wording.Body(explanation)];
            foreach (string line in lines) text.Add("        ").Add(line).Add("\n");
        }

        int rest = total - explanations.Sum(explanation => explanation.Cause.Count);
        if (rest == 0) return;
        text.Add("\n    ").Add(rest).Add(rest == 1 ? " conflict is" : " conflicts are").Add(" not explained here; \"parserbuild report\" explains every one.\n");
    }
}
