using System.Globalization;
using System.Text.RegularExpressions;

namespace Toml;

/// <summary>The values of tokens. The lexer has checked their form, and an exception here is a syntax error.</summary>
internal static partial class Scalars
{
    public static long Integer(ReadOnlySpan<char> text)
    {
        string digits = WithoutUnderscores(text);
        int radix = digits is ['0', char letter, ..] ? letter switch { 'x' => 16, 'o' => 8, _ => 2 } : 10;
        if (radix == 10) return long.Parse(digits, CultureInfo.InvariantCulture);
        return checked((long)Convert.ToUInt64(digits[2..], radix));
    }

    public static double Float(ReadOnlySpan<char> text) => text switch
    {
        "inf" or "+inf" => double.PositiveInfinity,
        "-inf" => double.NegativeInfinity,
        "nan" or "+nan" or "-nan" => double.NaN,
        _ => double.Parse(WithoutUnderscores(text), CultureInfo.InvariantCulture),
    };

    /// <summary>Returns the text, if it begins with a day that exists.</summary>
    public static string CheckDate(ReadOnlySpan<char> text)
    {
        const string Format = "yyyy-MM-dd";
        _ = DateOnly.ParseExact(text[..Format.Length], Format, CultureInfo.InvariantCulture);
        return text.ToString();
    }

    /// <summary>What stands between triple quotes, less a line end at its start.</summary>
    public static string Lines(ReadOnlySpan<char> text) => text[3..^3] switch
    {
        ['\r', '\n', .. var rest] => rest.ToString(),
        ['\n', .. var rest] => rest.ToString(),
        var all => all.ToString(),
    };

    public static string Unescape(ReadOnlySpan<char> text) => Escape().Replace(text.ToString(), escape => escape.Value[1] switch
    {
        'b' => "\b",
        't' => "\t",
        'n' => "\n",
        'f' => "\f",
        'r' => "\r",
        '"' or '\\' => escape.Value[1..],
        'u' or 'U' => char.ConvertFromUtf32(Convert.ToInt32(escape.Value[2..], 16)),
        _ => "", // A backslash at the end of a line takes the white space after it.
    });

    private static string WithoutUnderscores(ReadOnlySpan<char> text) => text.ToString().Replace("_", "", StringComparison.Ordinal);

    [GeneratedRegex(@"\\(u.{4}|U.{8}|[ \t\r\n]+|.)")]
    private static partial Regex Escape();
}
