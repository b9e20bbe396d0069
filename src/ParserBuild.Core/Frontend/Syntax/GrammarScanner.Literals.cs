using System.Text;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Frontend.Syntax;

// Characters and strings, with the escapes of C, and the characters that belong in no token.
internal sealed partial class GrammarScanner
{
    private const string EscapeLetters = "abfnrtv\\'\"?";
    private const string EscapeValues = "\a\b\f\n\r\t\v\\'\"?";

    /// <summary>Bison's spelling, so that <c>'A'</c> and <c>'\x41'</c> are one symbol.</summary>
    private static string CharacterName(string value)
    {
        char c = value[0];
        if (c is not ('"' or '?') && EscapeValues.IndexOf(c) is >= 0 and var escape) return $"'\\{EscapeLetters[escape]}'";
        return c is < ' ' or (>= '\x7F' and <= '\xFF') ? $"'\\{Convert.ToString(c, 8).PadLeft(3, '0')}'" : $"'{value}'";
    }

    // Bison's _("text"), an alias that is marked for translation.
    private Token? ScanTranslatable()
    {
        _position += 2;
        Token? alias = ScanLiteral('"');
        if (At(_position) == ')') _position++;
        else if (alias is not null) Reject(Codes.NotClosed, _position, "This _( is not closed.", "Add the missing ')'.");
        return alias;
    }

    private Token? ScanLiteral(char quote)
    {
        var value = new StringBuilder();
        bool isValid = true;
        int index = _position + 1;
        while (At(index) != quote)
        {
            if (AtLineEnd(index)) return RejectOpenLiteral(quote, index);
            if (_text[index] == '\\') isValid &= ScanEscape(ref index, value);
            else value.Append(_text[index++]);
        }

        Token token = Take(TokenKind.String, index + 1) with { Value = value.ToString() };
        diagnostics.DoubtLookAlike(_text, token.Span, LookAlikes.IsSpace);
        return quote == '\'' && isValid ? AsCharacter(token) : token;
    }

    private Token? RejectOpenLiteral(char quote, int lineEnd)
    {
        for (int i = _position; i < lineEnd; i++)
        {
            if (!LookAlikes.IsCurlyQuote(_text[i])) continue;
            diagnostics.RejectLookAlike(_text[i], file.Span(i, i + 1));
            return Take(TokenKind.String, i + 1);
        }

        return Reject(Codes.NotClosed, lineEnd, "This literal is not closed on its line.", $"Add the missing {quote}. A backslash is written \\\\.");
    }

    private Token AsCharacter(Token literal)
    {
        string value = literal.Value;
        bool isPair = value.Length == 2 && char.IsSurrogatePair(value, 0);
        if (value.Length != 1 && !isPair)
        {
            diagnostics.Report(
                Codes.InvalidLiteral, literal.Span, $"{literal.Text} is not one character.{LookAlikes.Mention(value)}", "Put longer text in double quotes, or declare a token for it.");
            return literal;
        }

        // Bison reads only ASCII between the quotes, so other characters can keep the form that people can read.
        string name = literal.Text[1] > '\x7F' ? literal.Text : CharacterName(value);
        return literal with { Kind = TokenKind.Character, Text = name, Number = isPair ? char.ConvertToUtf32(value, 0) : value[0] };
    }

    private bool ScanEscape(ref int index, StringBuilder value)
    {
        int start = index++;
        char letter = At(index);
        long code = 0;
        if (letter is >= '0' and <= '7')
        {
            code = ScanDigits(ref index, radix: 8, fewest: 1, most: 3);
        }
        else if (!AtLineEnd(index))
        {
            index++;
            code = letter switch
            {
                'x' => ScanDigits(ref index, radix: 16, fewest: 1, most: 15),
                'u' => ScanDigits(ref index, radix: 16, fewest: 4, most: 4),
                'U' => ScanDigits(ref index, radix: 16, fewest: 8, most: 8),
                _ => EscapeLetters.IndexOf(letter) is >= 0 and var escape ? EscapeValues[escape] : 0,
            };
        }

        if (code is > 0 and <= 0x10FFFF and not (>= 0xD800 and <= 0xDFFF))
        {
            value.Append(char.ConvertFromUtf32((int)code));
            return true;
        }

        var span = file.Span(start, index);
        diagnostics.Report(
            Codes.InvalidLiteral,
            span,
            $"{file.TextOf(span)} is not a character that a token can hold.",
            @"Use an escape such as \n, \\, \x41 or \u00E9. The code 0 stands for the end of the input.");
        return false;
    }

    private long ScanDigits(ref int index, int radix, int fewest, int most)
    {
        long number = 0;
        int count = 0;
        for (; count < most && Uri.IsHexDigit(At(index)) && Uri.FromHex(_text[index]) < radix; count++)
        {
            number = (number * radix) + Uri.FromHex(_text[index++]);
        }

        return count < fewest ? 0 : number;
    }

    private Token? ScanStray()
    {
        char c = _text[_position];
        if (LookAlikes.IsCurlyQuote(c)) return ScanCurlyQuoted(c);
        if (LookAlikes.Describe(c) is not null)
        {
            _position = RejectLookAlikes(_position);
            return null;
        }

        int code = char.IsSurrogatePair(_text, _position) ? char.ConvertToUtf32(_text, _position) : c;
        string codePoint = FormattableString.Invariant($"U+{code:X4}");
        bool isVisible = c != '\uFFFD' && (char.IsPunctuation(_text, _position) || char.IsSymbol(_text, _position) || char.IsNumber(_text, _position));
        return Reject(
            Codes.InvalidCharacter,
            EndOfRun(_position),
            $"The character {(!isVisible ? codePoint : code < 0x80 ? $"'{c}'" : $"'{char.ConvertFromUtf32(code)}' ({codePoint})")} cannot stand here.",
            isVisible ? "Put it in quotes if it is a token, or remove it." : "Remove it, and check that the file is text in UTF-8.");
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
