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
        new(span, found, expected, $"unexpected {found}{where}" + (expected.Count == 0 ? "" : $", expected {Enumerate(expected)}"));

    private int OffsetIn(string text)
    {
        int offset = 0;
        for (int line = 1; line < Line && offset < text.Length; offset++)
        {
            if (text[offset] == '\n' || (text[offset] == '\r' && text.ElementAtOrDefault(offset + 1) != '\n')) line++;
        }

        return offset + Column - 1;
    }

    private static string Enumerate(IReadOnlyList<string> names)
    {
        // SQL can expect hundreds of keywords; the message stays one line.
        const int MaxNamed = 12;
        if (names.Count == 1) return names[0];
        return names.Count <= MaxNamed
            ? $"{string.Join(", ", names.Take(names.Count - 1))} or {names[names.Count - 1]}"
            : FormattableString.Invariant($"{string.Join(", ", names.Take(MaxNamed - 2))} or one of {names.Count - MaxNamed + 2} more");
    }
}
