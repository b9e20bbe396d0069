using System.Globalization;
using System.Text;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Runtime;

namespace ParserBuild.Cli;

/// <summary>
/// Prints a diagnostic: a first line in the compiler's form, which editors know, then the source line with a caret.
/// </summary>
internal static class DiagnosticPrinter
{
    public static string NameOf(Severity severity) => severity switch
    {
        Severity.Error => "error",
        Severity.Warning => "warning",
        _ => "message",
    };

    public static void Print(this Terminal terminal, IEnumerable<Diagnostic> diagnostics)
    {
        foreach (Diagnostic diagnostic in diagnostics) terminal.Print(diagnostic);
    }

    public static void Print(this Terminal terminal, Diagnostic diagnostic)
    {
        LinePosition start = diagnostic.Start;
        var text = new StringBuilder();
        string heading = Paint($"{NameOf(diagnostic.Severity)} {diagnostic.Code.Id}");
        string message = Excerpt.Printable($"{diagnostic.Problem} {diagnostic.Remedy}");
        string path = diagnostic.File.Path;
        text.AppendLine(CultureInfo.InvariantCulture, $"{path}({start.Line},{start.Column}): {heading}: {message}");

        if (diagnostic.File.Text.Length > 0)
        {
            var excerpt = new Excerpt(diagnostic.File.Text, diagnostic.Span.Start, diagnostic.Span.End, start.Line);
            text.AppendLine(excerpt.Line).Append(excerpt.Margin).AppendLine(Paint(excerpt.Caret));
        }

        foreach (string line in diagnostic.Details?.Split('\n') ?? []) text.AppendLine(Excerpt.Printable(line.TrimEnd()));
        terminal.Error.Write(text.ToString());

        string Paint(string words) => terminal.UseColour ? $"\e[1;{AnsiColourOf(diagnostic.Severity)}m{words}\e[0m" : words;
    }

    private static int AnsiColourOf(Severity severity) => severity switch
    {
        Severity.Error => 31, // red
        Severity.Warning => 33, // yellow
        _ => 36, // cyan
    };
}
