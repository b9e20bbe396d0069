using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Frontend.Syntax;

// Characters that belong in no token.
internal sealed partial class GrammarScanner
{
    private Token? ScanStray()
    {
        char c = _text[_position];
        if (LookAlikes.IsCurlyQuote(c)) return ScanCurlyQuoted(c);
        if (LookAlikes.Describe(c) is not null)
        {
            _position = RejectLookAlikes(_position);
            return null;
        }

        bool isMark = char.IsPunctuation(_text, _position) || char.IsSymbol(_text, _position);
        bool isVisible = c != '\uFFFD' && (isMark || char.IsNumber(_text, _position));
        string shown = Show(Pattern.CodePointAt(_text, _position), isVisible);
        string remedy = isVisible
            ? "Put it in quotes if it is a token, or remove it."
            : "Remove it, and check that the file is text in UTF-8.";
        return Reject(Codes.InvalidCharacter, EndOfRun(_position), $"The character {shown} cannot stand here.", remedy);
    }

    private static string Show(int codePoint, bool isVisible)
    {
        string number = FormattableString.Invariant($"U+{codePoint:X4}");
        if (!isVisible) return number;

        string quoted = $"'{char.ConvertFromUtf32(codePoint)}'";
        return codePoint < 0x80 ? quoted : $"{quoted} ({number})";
    }

    /// <summary>Reports a character with its repetitions, and returns the offset after them.</summary>
    private int RejectLookAlikes(int start)
    {
        int end = EndOfRun(start);
        diagnostics.RejectLookAlike(_text[start], file.Span(start, end));
        return end;
    }

    private int EndOfRun(int start)
    {
        int end = start + 1;
        while (end < _text.Length && (_text[end] == _text[start] || char.IsLowSurrogate(_text[end]))) end++;
        return end;
    }

    // What is quoted still counts as a symbol, so that the rest of the rule gives no false errors.
    private Token ScanCurlyQuoted(char opener)
    {
        int end = _position + 1;
        while (!AtLineEnd(end) && !LookAlikes.IsCurlyQuote(At(end)) && At(end) != LookAlikes.Straighten(opener)) end++;
        Token literal = Take(TokenKind.String, AtLineEnd(end) ? end : end + 1);
        diagnostics.RejectLookAlike(opener, literal.Span);
        return literal;
    }
}
