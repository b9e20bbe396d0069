namespace ParserBuild.Core.Common.Text;

/// <summary>
/// The characters that word processors and web pages put in place of ASCII ones, and that look the same.
/// </summary>
internal static class LookAlikes
{
    private const int FullWidthOffset = 0xFEE0;

    public static bool IsCurlyQuote(char c) => c is >= '\u2018' and <= '\u201F';

    public static bool IsClosingQuote(char c) => c is '\u2019' or '\u201D';

    public static bool IsSpace(char c) => c > '\x7F' && char.IsWhiteSpace(c);

    public static bool IsBlank(char c) => IsSpace(c) || IsInvisible(c);

    public static char Straighten(char curlyQuote) => curlyQuote < '\u201C' ? '\'' : '"';

    /// <summary>The ASCII that a look-alike stands for, which is empty for an invisible one.</summary>
    public static string PlainFormOf(char c) => c switch
    {
        _ when IsInvisible(c) => "",
        _ when IsDash(c) => "-",
        _ when IsFullWidth(c) => ((char)(c - FullWidthOffset)).ToString(),
        _ when IsCurlyQuote(c) => Straighten(c).ToString(),
        _ when IsSpace(c) => " ",
        _ => c.ToString(),
    };

    /// <summary>Names a look-alike, as in "a no-break space (U+00A0)". It is null for any other character.</summary>
    public static string? Describe(char c) =>
        NameOf(c) is { } name ? FormattableString.Invariant($"{name} (U+{(int)c:X4})") : null;

    /// <summary>
    /// A sentence for a diagnostic that names the first look-alike in some words; empty if they have none.
    /// </summary>
    public static string Mention(string words)
    {
        IEnumerable<char> suspects = words.Where((c, i) => !IsSpace(c) && !Letters.ContinuesName(words, i));
        string? found = suspects.Select(Describe).FirstOrDefault(name => name is not null);
        return found is null ? "" : $" It holds {found}, as word processors and web pages write.";
    }

    private static bool IsInvisible(char c) => c is (>= '\u200B' and <= '\u200F') or '\u2060' or '\uFEFF' or '\u00AD';

    private static bool IsDash(char c) => c is (>= '\u2010' and <= '\u2015') or '\u2212';

    private static bool IsFullWidth(char c) => c is >= '\uFF01' and <= '\uFF5E';

    private static string? NameOf(char c) => c switch
    {
        <= '\x7F' => null,
        '\u00A0' or '\u2007' or '\u202F' => "a no-break space",
        _ when IsInvisible(c) => "an invisible character",
        _ when IsDash(c) => "a typographic dash",
        _ when IsFullWidth(c) => $"a full-width '{PlainFormOf(c)}'",
        _ when IsCurlyQuote(c) => "a curly quote",
        _ when IsSpace(c) => "a typographic space",
        _ => null,
    };
}
