using System.Runtime.CompilerServices;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Reports.Listings;

/// <summary>Rules and items as the listing shows them: numbered, with a bar in place of a repeated left side.</summary>
internal static class RuleLines
{
    /// <summary>
    /// Writes a section of rules, if there are any, with an empty line wherever the left side changes.
    /// </summary>
    public static void WriteSection(ReportBuffer text, string title, IReadOnlyList<Rule> rules)
    {
        if (rules.Count == 0) return;
        text.Add(title).Add("\n");
        Symbol? previous = null;
        foreach (Rule rule in rules)
        {
            if (rule.Left != previous) text.Add("\n");
            Write(text, rule, previous, dot: -1);
            previous = rule.Left;
        }

        text.Add("\n\n");
    }

    [MethodImpl(Jit.Optimize)]
    public static void Write(ReportBuffer text, Rule rule, Symbol? previousLeft, int dot, string mark = "")
    {
        text.Add("  ").Add(rule.Index, width: 3).Add(" ");
        if (rule.Left == previousLeft) text.Pad(rule.Left.Name.Length).Add("|");
        else text.Add(rule.Left.Name).Add(":");

        Symbol[] right = rule.Right;
        if (right.Length == 0) text.Add(" %empty");
        (int start, int end) = dot < 0 ? (0, right.Length) : new Item(rule, dot).Shown;
        if (start > 0) text.Add(" ...");
        for (int i = start; i < end; i++) text.Add(i == dot ? " . " : " ").Add(right[i].Name);
        if (end < right.Length) text.Add(" ...");
        if (dot == right.Length) text.Add(" .");
        if (rule.IsExclusion) text.Add("  (exclusion)");
        text.Add(mark).Add("\n");
    }
}
