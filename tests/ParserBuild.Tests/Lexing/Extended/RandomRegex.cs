using System.Text.RegularExpressions;

namespace ParserBuild.Tests.Lexing.Extended;

/// <summary>Seeded regexes with lookaheads and anchors, and <see cref="Regex"/>'s view of them.</summary>
internal static class RandomRegex
{
    private static readonly string[] Atoms = ["a", "a", "b", ".", "[ab]", "[^a]", @"\w", @"\W", @"\s", @"\n", "-"];
    private static readonly string[] Anchors = [@"\b", @"\B", @"\A", @"\z", @"\Z", "^", "$", "(?m:^)", "(?m:$)"];

    public static string Pick(this Random random, params string[] choices) => choices[random.Next(choices.Length)];

    public static string Atom(Random random) => random.Pick(Atoms);

    public static string Assertion(Random random, int depth) =>
        depth == 0 || random.Next(2) == 0 ? random.Pick(Anchors) : $"(?{random.Pick("=", "!")}{Draw(random, depth - 1)})";

    public static string Draw(Random random, int depth) => (depth == 0 ? 0 : random.Next(9)) switch
    {
        0 or 1 => Atom(random) + random.Pick("", "", "*", "+"),
        2 or 3 => Draw(random, depth - 1) + Draw(random, depth - 1),
        4 => $"(?:{Draw(random, depth - 1)}|{Draw(random, depth - 1)})",
        5 => Draw(random, depth - 1) + Assertion(random, depth),
        6 => Assertion(random, depth) + Draw(random, depth - 1),
        _ => $"(?:{Draw(random, depth - 1)}{Atom(random)}){random.Pick("*", "+", "?", "{1,2}")}",
    };

    /// <summary>Such a pattern could keep <see cref="Regex"/> busy for years on a long text.</summary>
    public static bool RepeatsGroup(string patterns) => Regex.IsMatch(patterns, @"\)[*+{]");

    /// <summary>Mostly short. A few have long runs, which make the scanner take notes.</summary>
    public static string Text(Random random, string patterns)
    {
        const string Letters = "aaabb- \né";
        string text = random.GetString(Letters, random.Next(1, 9));
        return RepeatsGroup(patterns) || random.Next(6) > 0 ? text : text.Insert(random.Next(text.Length), new string(Letters[random.Next(Letters.Length)], 66));
    }

    /// <summary>.NET 10 does not backtrack into the loop of <c>\W+\B</c>, and so misses matches. It gets that right for <c>(?!\b)</c>.</summary>
    public static Regex Oracle(string pattern) => new(pattern.Replace(@"\B", @"(?!\b)", StringComparison.Ordinal));

    /// <summary>The end of the longest match at an offset, found by asking for each end in turn; the offset itself if there is none.</summary>
    public static int LongestMatch(string pattern, string text, int start, Dictionary<(string, int), Regex> known)
    {
        for (int left = 0; left < text.Length - start; left++)
        {
            if (!known.TryGetValue((pattern, left), out Regex regex)) known[(pattern, left)] = regex = Oracle($@"\G(?:{pattern})(?=(?s:.){{{left}}}\z)");
            if (regex.IsMatch(text, start)) return text.Length - left;
        }

        return start;
    }
}
