using ParserBuild.Runtime.Errors;

namespace ParserBuild.Runtime;

/// <summary>A mistake in the input.</summary>
public sealed class SyntaxError
{
    internal SyntaxError(Location span, string found, IReadOnlyList<string> expected, string message)
    {
        Span = span;
        Found = found;
        Expected = expected;
        Message = message;
    }

    /// <summary>An error that is not about an unexpected token.</summary>
    internal SyntaxError(Location span, string message)
        : this(span, "", Array.Empty<string>(), message)
    {
    }

    /// <summary>The line, counted from 1.</summary>
    public int Line => Span.Line;

    /// <summary>The column, counted from 1 in UTF-16 code units.</summary>
    public int Column => Span.Column;

    /// <summary>The input at fault.</summary>
    public Location Span { get; }

    /// <summary>The token found, as messages name it. Empty for an error that an action reported.</summary>
    public string Found { get; }

    /// <summary>Every token that could have come next, as messages name them. An LR parser lists no other.</summary>
    public IReadOnlyList<string> Expected { get; }

    /// <summary>What is wrong, without the place: <c>unexpected ')', expected number or '('</c>.</summary>
    public string Message { get; }

    /// <summary>
    /// The changes to the input that repair this error, in the order of the text. They overlap with those of no other
    /// error. There are none without repair, or if the parser knows no text for a missing token.
    /// </summary>
    public IReadOnlyList<TextEdit> Edits { get; internal set; } = Array.Empty<TextEdit>();

    /// <summary>The place and the message: <c>3:14: unexpected ')', expected number or '('</c>.</summary>
    public override string ToString() => Line > 0 ? $"{Span}: {Message}" : Message;

    /// <summary>Three lines: the place and the message, the line of the input, and a caret under the span.</summary>
    /// <param name="text">The input that was parsed.</param>
    public string Format(string text)
    {
        // A lexer may give lines and columns without offsets.
        int start = Span.End == 0 ? OffsetIn(text) : Span.Start;
        int end = Span.End == 0 && Span.EndLine == Line ? start + Span.EndColumn - Column : Span.End;
        var excerpt = new Excerpt(text.AsSpan(), start, end, Line);
        return string.Join(Environment.NewLine, Excerpt.Printable(ToString()), excerpt.Line, excerpt.Margin + excerpt.Caret);
    }

    internal static SyntaxError Unexpected(Location span, string found, IReadOnlyList<string> expected, string where = "") =>
        new(span, found, expected, Word($"{found}{where}", Expectation.Enumerate(expected)));

    internal static SyntaxError Unexpected(Location span, string found, Expectation expected) =>
        new(span, found, expected.Names, Word(found, expected.ToString()));

    private static string Word(string found, string expected) =>
        expected.Length == 0 ? $"unexpected {found}" : $"unexpected {found}, expected {expected}";

    private int OffsetIn(string text)
    {
        int offset = 0;
        for (int line = 1; line < Line && offset < text.Length; offset++)
        {
            if (text[offset] == '\n' || (text[offset] == '\r' && text.ElementAtOrDefault(offset + 1) != '\n')) line++;
        }

        return offset + Column - 1;
    }
}
