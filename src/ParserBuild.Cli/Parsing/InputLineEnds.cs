using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Runtime;

namespace ParserBuild.Cli.Parsing;

/// <summary>Line ends reach the grammar as they were saved, as they do in a generated parser. They cannot be seen, so an error that they cause is explained.</summary>
internal static class InputLineEnds
{
    /// <summary>Null unless the parser gets past the error once every line ends in LF.</summary>
    public static Diagnostic? Blame(SourceFile input, TableParser parser, SyntaxError error)
    {
        int first = input.Text.IndexOf('\r');
        if (first < 0) return null;

        bool isAccepted = parser.TryParseTree(input.Text.Replace("\r\n", "\n").Replace('\r', '\n'), out _, out IReadOnlyList<SyntaxError> errors);
        if (!isAccepted && (errors[0].Line, errors[0].Column).CompareTo((error.Line, error.Column)) <= 0) return null;
        return new Diagnostic(
            Codes.CarriageReturnsNotRead,
            input.Span(first, first + 1),
            $"The lines of this input end in {(input.LineBreakAt(first) == 2 ? "CRLF" : "CR")}, and the first error would not arise with LF.",
            @"Let the grammar match \r wherever it matches \n, or save the input with LF.");
    }
}
