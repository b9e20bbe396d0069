using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts.Explanations.Losses;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>Joins the steps of a cure into one <see cref="Fix"/>.</summary>
internal static class CureFix
{
    /// <summary>Returns null unless every step can be made, since half a cure is none.</summary>
    /// <param name="loss">What the cure says of the input that it loses; empty if it loses none.</param>
    public static Fix? From(string title, IReadOnlyList<GrammarEdit> steps, string loss = "")
    {
        if (steps.Count == 0 || steps.Any(step => step.Changes.Count == 0)) return null;

        // The rules that inlining makes of one alternative can each ask for the same change.
        IEnumerable<SourceEdit> distinct = steps.SelectMany(step => step.Changes).Distinct();
        SourceEdit[] changes = [.. distinct.OrderBy(change => change.Span.Start).ThenBy(change => change.Span.End)];
        if (changes.Zip(changes.Skip(1), Contradict).Contains(true)) return null;
        return new Fix(LossWording.InTitle(title, loss), JoinTouching(changes));
    }

    /// <summary>Any number of lines can be added at one place, but not two different <c>%prec</c>s.</summary>
    private static bool Contradict(SourceEdit earlier, SourceEdit later)
    {
        bool addsLine = later.NewText.Contains(later.Span.File.NewLine);
        return earlier.Span.End > later.Span.Start || (earlier.Span == later.Span && !addsLine);
    }

    /// <summary>
    /// Makes one edit of those that touch, so that the result does not depend on the order of applying them.
    /// </summary>
    private static List<SourceEdit> JoinTouching(SourceEdit[] changes)
    {
        List<SourceEdit> joined = [];
        foreach (SourceEdit change in changes)
        {
            if (joined is [.., var last] && last.Span.End == change.Span.Start)
            {
                joined[joined.Count - 1] = new SourceEdit(last.Span.To(change.Span), last.NewText + change.NewText);
            }
            else
            {
                joined.Add(change);
            }
        }

        return joined;
    }
}
