using System.Globalization;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Common.UserCode;

/// <summary>The parts of a reference in an action. It has a position, a name, or, for <c>$$</c> and <c>@$</c>, neither.</summary>
internal sealed record ReferenceSyntax(SourceSpan Span, bool IsLocation, Token? Tag, int? Position, string? Name)
{
    // Beyond every rule, yet safe to compute with.
    private const int FarPosition = 1_000_000_000;

    /// <summary>Whether it has the form of a verbatim identifier of C#.</summary>
    public bool IsAtName => IsLocation && Span.Length == Name?.Length + 1;

    /// <summary>Takes a <see cref="CodeTokenKind.Reference"/> apart; null if it is none after all.</summary>
    public static ReferenceSyntax? Parse(SourceFile file, SourceSpan span)
    {
        string text = file.TextOf(span);
        bool isLocation = text[0] == '@';
        int start = text.Length > 1 && text[1] == '<' ? Math.Max(1, text.LastIndexOf('>') + 1) : 1;
        if (start == text.Length) return null;

        Token? tag = start > 3 ? new Token(TokenKind.Tag, span.File.Span(span.Start + 1, span.Start + start), text.Substring(2, start - 3).Trim()) : null;
        string target = text.Substring(start);
        return target[0] switch
        {
            '$' => new(span, isLocation, tag, null, null),
            '-' => new(span, isLocation, tag, -ParsePosition(target.Substring(1)), null),
            >= '0' and <= '9' => new(span, isLocation, tag, ParsePosition(target), null),
            _ => new(span, isLocation, tag, null, target.Trim('[', ']')),
        };
    }

    private static int ParsePosition(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int position) ? Math.Min(position, FarPosition) : FarPosition;
}
