using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Runtime;

namespace ParserBuild.Cli.Parsing;

/// <summary>
/// Explains a syntax error that a carriage return caused. The input reaches the grammar with its line ends as they were
/// saved, as it does in a generated parser, and the user cannot see them.
/// </summary>
internal static class InputLineEnds
{
    /// <summary>Parses the input again with LF line ends. Gives a message if that gets past the error, else null.</summary>
    public static Diagnostic? Explain(SourceFile input, TableParser parser, SyntaxError error)
    {
        int first = input.Text.IndexOf('\r');
        if (first < 0) return null;

        string withLineFeeds = input.Text.Replace("\r\n", "\n").Replace('\r', '\n');
        bool isAccepted = parser.TryParseTree(withLineFeeds, out _, out IReadOnlyList<SyntaxError> errors);
        bool getsFurther = isAccepted || (errors[0].Line, errors[0].Column).CompareTo((error.Line, error.Column)) > 0;
        if (!getsFurther) return null;

        string lineEnd = input.LineBreakAt(first) == 2 ? "CRLF" : "CR";
        return new Diagnostic(
            Codes.CarriageReturnsNotRead,
            input.Span(first, first + 1),
            $"The lines of this input end in {lineEnd}, and the first error would not arise with LF.",
            @"Let the grammar match \r wherever it matches \n, or save the input with LF.");
    }
}
