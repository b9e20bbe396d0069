using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Frontend.Syntax;

// The colon that makes a name the name of a rule. A mark that another notation has in its place, such as ::= or ->, is
// reported and then taken for a colon, so that it causes no further errors.
internal sealed partial class GrammarScanner
{
    private const char FullWidthColon = '\uFF1A';

    private static readonly string[] ForeignColons = ["::=", ":=", "=>", "=", "->", "<-", "\u2192"];

    // What stands for the colon after the latest name, if anything does.
    private SourceSpan? _colon;

    /// <summary>The colon, or the mark in its place, that stands at <paramref name="index"/> after a name.</summary>
    private SourceSpan? FindColon(int name, int index)
    {
        foreach (string mark in ForeignColons)
        {
            if (string.CompareOrdinal(_text, index, mark, 0, mark.Length) != 0) continue;

            // In the middle of a line a mark is more likely a token without its quotes. Early yacc wrote = { for an
            // action.
            int end = index + mark.Length;
            if (!_takesRegexes && StartsLine(name) && At(SkipTrivia(end)) != '{') return file.Span(index, end);
        }

        return At(index) is ':' or FullWidthColon ? file.Span(index, index + 1) : null;
    }

    private bool StartsLine(int index)
    {
        while (index > 0 && _text[index - 1] is ' ' or '\t') index--;
        return index == 0 || AtLineEnd(index - 1);
    }

    private Token TakeColon(SourceSpan span)
    {
        Token mark = Take(TokenKind.Punctuation, span.End);
        if (mark.Is(FullWidthColon))
        {
            diagnostics.RejectLookAlike(FullWidthColon, span);
        }
        else if (mark.Text != ":")
        {
            diagnostics.Report(
                Codes.UnexpectedToken,
                span,
                $"Expected ':' after the name of a rule, but found {mark.Describe()}.",
                "Write the rule as in s : a b | c ;",
                fix: Fix.Replacing(span, ":"));
        }

        return new Token(TokenKind.Punctuation, span, ":");
    }
}
