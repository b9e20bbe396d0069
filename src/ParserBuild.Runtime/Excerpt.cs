using System.Globalization;
using System.Text;

namespace ParserBuild.Runtime;

/// <summary>A line of a text behind its number, and below it a caret that marks a part.</summary>
internal sealed class Excerpt
{
    // Of a longer line, only this much is shown on each side of the caret.
    private const int Reach = 100;

    public Excerpt(ReadOnlySpan<char> text, int start, int end, int lineNumber)
    {
        start = Math.Max(0, Math.Min(start, text.Length));
        if (start > 0 && start < text.Length && text[start - 1] == '\r' && text[start] == '\n') start--;
        int from = start, to = start;
        while (from > 0 && !IsLineBreak(text[from - 1]) && (start - from < Reach || IsInsidePair(text, from))) from--;
        while (to < text.Length && !IsLineBreak(text[to]) && (to - start < Reach || IsInsidePair(text, to))) to++;
        end = Math.Max(start, Math.Min(end, to));

        string before = (from > 0 && !IsLineBreak(text[from - 1]) ? "..." : "") + text.Slice(from, start - from).ToString();
        string rest = text.Slice(start, to - start).ToString() + (to < text.Length && !IsLineBreak(text[to]) ? "..." : "");
        string number = (lineNumber > 0 ? lineNumber.ToString(CultureInfo.InvariantCulture) : "").PadLeft(5);
        Line = $"{number} | {Printable(before + rest)}".TrimEnd();
        Margin = $"{Blank(number)} | {Blank(before)}";
        Caret = "^".PadRight(Blank(rest.Substring(0, end - start)).Length, '~');
    }

    public string Line { get; }

    /// <summary>What precedes the caret on its line.</summary>
    public string Margin { get; }

    public string Caret { get; }

    /// <summary>A control character from the input would be a command to the terminal.</summary>
    public static string Printable(string text) => new(text.Select(c => char.IsControl(c) && c != '\t' ? '\uFFFD' : c).ToArray());

    private static bool IsInsidePair(ReadOnlySpan<char> text, int offset) => char.IsSurrogatePair(text[offset - 1], text[offset]);

    private static bool IsLineBreak(char c) => c is '\n' or '\r';

    /// <summary>
    /// White space as wide as the text: tabs stay, a combining mark takes no column and an East Asian character two.
    /// </summary>
    private static string Blank(string text)
    {
        var blank = new StringBuilder();
        for (int i = 0; i < text.Length; i += char.IsSurrogatePair(text, i) ? 2 : 1)
        {
            blank.Append((char.IsSurrogatePair(text, i) ? char.ConvertToUtf32(text, i) : text[i]) switch
            {
                '\t' => "\t",
                _ when CharUnicodeInfo.GetUnicodeCategory(text, i) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => "",
                (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xFF01 and <= 0xFF60) or (>= 0x1F300 and <= 0x3FFFD) => "  ",
                _ => " ",
            });
        }

        return blank.ToString();
    }
}
