namespace ParserBuild.Core.Common.Text;

/// <summary>The characters that word processors and web pages put in place of ASCII ones, and that the eye does not tell from them.</summary>
internal static class LookAlikes
{
    public static bool IsCurlyQuote(char c) => c is >= '\u2018' and <= '\u201F';

    public static bool IsSpace(char c) => c > '\x7F' && char.IsWhiteSpace(c);

    public static bool IsBlank(char c) => IsSpace(c) || IsInvisible(c);

    public static char Straighten(char curlyQuote) => curlyQuote < '\u201C' ? '\'' : '"';

    /// <summary>As in "a no-break space (U+00A0)"; null for any other character.</summary>
    public static string? Describe(char c) => NameOf(c) is { } name ? FormattableString.Invariant($"{name} (U+{(int)c:X4})") : null;

    /// <summary>A sentence to add to a complaint about some words; empty if no such character can be the cause.</summary>
    public static string Mention(string words) =>
        words.Where((c, i) => !IsSpace(c) && !Letters.ContinuesName(words, i)).Select(Describe).FirstOrDefault(name => name is not null) is { } found
            ? $" It holds {found}, as word processors and web pages write."
            : "";

    private static bool IsInvisible(char c) => c is (>= '\u200B' and <= '\u200F') or '\u2060' or '\uFEFF' or '\u00AD';

    private static string? NameOf(char c) => c switch
    {
        '\u00A0' or '\u2007' or '\u202F' => "a no-break space",
        _ when IsInvisible(c) => "an invisible character",
        (>= '\u2010' and <= '\u2015') or '\u2212' => "a typographic dash",
        >= '\uFF01' and <= '\uFF5E' => $"a full-width '{(char)(c - 0xFEE0)}'",
        _ => IsCurlyQuote(c) ? "a curly quote" : IsSpace(c) ? "a typographic space" : null,
    };
}
