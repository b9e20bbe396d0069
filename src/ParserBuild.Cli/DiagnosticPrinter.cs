using System.Globalization;
using System.Text;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Text;

namespace ParserBuild.Cli;

/// <summary>Prints a diagnostic: a first line in the compiler's form, which editors know, then the source line with a caret.</summary>
internal static class DiagnosticPrinter
{
    // Of a longer line, only this much is shown on each side of the caret.
    private const int Reach = 100;

    public static string NameOf(Severity severity) => severity switch
    {
        Severity.Error => "error",
        Severity.Warning => "warning",
        _ => "message",
    };

    public static void Print(Diagnostic diagnostic, Terminal terminal)
    {
        LinePosition start = diagnostic.Start;
        var text = new StringBuilder();
        string heading = Paint($"{NameOf(diagnostic.Severity)} {diagnostic.Code.Id}");
        text.AppendLine(CultureInfo.InvariantCulture, $"{diagnostic.File.Path}({start.Line},{start.Column}): {heading}: {Printable($"{diagnostic.Problem} {diagnostic.Remedy}")}");

        if (diagnostic.File.Text.Length > 0)
        {
            var (before, marked, after) = Excerpt(diagnostic.File, diagnostic.Span, start.Line);
            string number = start.Line.ToString(CultureInfo.InvariantCulture).PadLeft(5);
            string caret = "^" + new string('~', Math.Max(0, Blank(marked).Length - 1));
            text.AppendLine($"{number} | {Printable(before + marked + after)}".TrimEnd());
            text.AppendLine(CultureInfo.InvariantCulture, $"{Blank(number)} | {Blank(before)}{Paint(caret)}");
        }

        foreach (string line in diagnostic.Details?.Split('\n') ?? []) text.AppendLine(Printable(line.TrimEnd()));
        terminal.Error.Write(text.ToString());

        string Paint(string words)
        {
            int colour = diagnostic.Severity switch { Severity.Error => 31, Severity.Warning => 33, _ => 36 };
            return terminal.UseColour ? $"\e[1;{colour}m{words}\e[0m" : words;
        }
    }

    private static (string Before, string Marked, string After) Excerpt(SourceFile file, SourceSpan span, int lineNumber)
    {
        SourceSpan line = file.LineSpan(lineNumber);
        int start = Math.Min(span.Start, line.End);
        int from = Math.Max(line.Start, start - Reach), to = Math.Min(line.End, start + Reach);
        int end = Math.Clamp(span.End, start, to);
        return ((from > line.Start ? "..." : "") + file.Text[from..start], file.Text[start..end], file.Text[end..to] + (to < line.End ? "..." : ""));
    }

    /// <summary>White space as wide as the text: tabs stay, a combining mark takes no column and an East Asian character two.</summary>
    private static string Blank(string text) => string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
    {
        '\t' => "\t",
        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => "",
        (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xFF01 and <= 0xFF60) or (>= 0x1F300 and <= 0x3FFFD) => "  ",
        _ => " ",
    }));

    // A control character from the grammar would be a command to the terminal.
    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\t' ? '\uFFFD' : c));
}
