using System.Globalization;

namespace ParserBuild.Core.Patterns;

/// <summary>Writes characters, and sets of them, in the notation of a grammar.</summary>
internal static class CodePointText
{
    private const int MaxRangesShown = 6;

    /// <summary><c>'a'</c>, <c>[a-z]</c> or <c>[^"]</c>. A class of many ranges is cut short.</summary>
    public static string Of(CodePointSet set)
    {
        if (set.Single is { } only) return $"'{Escape(only, "'\\")}'";
        CodePointSet complement = set.Complement();
        if (complement.IsEmpty) return "(?s:.)";

        bool isShownNegated = complement.Bounds.Count <= MaxRangesShown * 2 && set.Contains(CodePointSet.Limit - 1);
        return isShownNegated ? $"[^{Ranges(complement)}]" : $"[{Ranges(set)}]";
    }

    /// <summary>
    /// Text for a message, with escapes for its control characters and for those of <paramref name="special"/>.
    /// </summary>
    public static string Escape(string text, string special = "") =>
        string.Concat(text.Select(c => c <= '~' || char.IsControl(c) ? Escape(c, special) : c.ToString()));

    public static string Quote(string text) => $"\"{Escape(text, special: "\"\\")}\"";

    private static string Ranges(CodePointSet set)
    {
        int count = set.Bounds.Count / 2;
        IEnumerable<string> shown = Enumerable.Range(0, Math.Min(count, MaxRangesShown))
            .Select(i => Range(first: set.Bounds[2 * i], last: set.Bounds[(2 * i) + 1] - 1));
        return string.Concat(shown) + (count > MaxRangesShown ? "..." : "");
    }

    private static string Range(int first, int last)
    {
        const string special = "\\]-^";
        if (first == last) return Escape(first, special);
        return Escape(first, special) + (last > first + 1 ? "-" : "") + Escape(last, special);
    }

    private static string Escape(int codePoint, string special) => codePoint switch
    {
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        '\f' => @"\f",
        >= ' ' and <= '~' => (special.IndexOf((char)codePoint) >= 0 ? "\\" : "") + (char)codePoint,
        > char.MaxValue => @"\U" + codePoint.ToString("X8", CultureInfo.InvariantCulture),
        _ when IsVisible(codePoint) => char.ConvertFromUtf32(codePoint),
        _ => @"\u" + codePoint.ToString("X4", CultureInfo.InvariantCulture),
    };

    // Only a letter with cases is sure to be visible, whatever Unicode version the host has.
    private static bool IsVisible(int codePoint) => UnicodeData.InAnyCase(codePoint).Single is null;
}
