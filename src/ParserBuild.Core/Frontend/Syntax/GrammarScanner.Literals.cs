using System.Text;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Frontend.Syntax;

// Characters and strings, with the escapes of C.
internal sealed partial class GrammarScanner
{
    private const string EscapeLetters = "abfnrtv\\'\"?";
    private const string EscapeValues = "\a\b\f\n\r\t\v\\'\"?";

    /// <summary>Spells a character as Bison does, so that <c>'A'</c> and <c>'\x41'</c> are one symbol.</summary>
    private static string CharacterName(string value)
    {
        char c = value[0];
        int escape = c is '"' or '?' ? -1 : EscapeValues.IndexOf(c);
        if (escape >= 0) return $"'\\{EscapeLetters[escape]}'";

        bool isShownInOctal = c is < ' ' or (>= '\x7F' and <= '\xFF');
        return isShownInOctal ? $"'\\{Convert.ToString(c, 8).PadLeft(3, '0')}'" : $"'{value}'";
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
        diagnostics.DoubtLookAlike(token.Span, LookAlikes.IsSpace);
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

        return Reject(
            Codes.NotClosed,
            lineEnd,
            "This literal is not closed on its line.",
            $"Add the missing {quote}. A backslash is written \\\\.");
    }

    private Token AsCharacter(Token literal)
    {
        string value = literal.Value;
        bool isPair = value.Length == 2 && char.IsSurrogatePair(value, 0);
        if (value.Length != 1 && !isPair)
        {
            string inside = literal.Text.Substring(1, literal.Text.Length - 2);
            bool canBeString = value.Length > 1 && inside.IndexOf('"') < 0;
            diagnostics.Report(
                Codes.InvalidLiteral,
                literal.Span,
                $"{literal.Text} is not one character.{LookAlikes.Mention(value)}",
                "Put longer text in double quotes, or declare a token for it.",
                fix: canBeString ? Fix.Replacing(literal.Span, $"\"{inside}\"") : null);
            return literal;
        }

        // Bison reads only ASCII between the quotes, so other characters can keep the form that people can read.
        string name = literal.Text[1] > '\x7F' ? literal.Text : CharacterName(value);
        return literal with { Kind = TokenKind.Character, Text = name, Number = Pattern.CodePointAt(value, 0) };
    }

    /// <summary>Reads an escape and appends its character. Returns false after an error.</summary>
    private bool ScanEscape(ref int index, StringBuilder value)
    {
        int start = index++;
        char letter = At(index);
        long code = 0;
        if (letter is >= '0' and <= '7')
        {
            code = ScanDigits(ref index, radix: 8, minDigits: 1, maxDigits: 3);
        }
        else if (!AtLineEnd(index))
        {
            index++;
            code = letter switch
            {
                'x' => ScanDigits(ref index, radix: 16, minDigits: 1, maxDigits: 15),
                'u' => ScanDigits(ref index, radix: 16, minDigits: 4, maxDigits: 4),
                'U' => ScanDigits(ref index, radix: 16, minDigits: 8, maxDigits: 8),
                _ => EscapeLetters.IndexOf(letter) is >= 0 and var escape ? EscapeValues[escape] : 0,
            };
        }

        if (code is > 0 and <= 0x10FFFF and not (>= 0xD800 and <= 0xDFFF))
        {
            value.Append(char.ConvertFromUtf32((int)code));
            return true;
        }

        SourceSpan span = file.Span(start, index);
        diagnostics.Report(
            Codes.InvalidLiteral,
            span,
            $"{span.Text} is not a character that a token can hold.",
            @"Use an escape such as \n, \\, \x41 or \u00E9. The code 0 stands for the end of the input.");
        return false;
    }

    /// <summary>Reads the digits of an escape. Too few give 0, which is no valid character.</summary>
    private long ScanDigits(ref int index, int radix, int minDigits, int maxDigits)
    {
        long number = 0;
        int count = 0;
        for (; count < maxDigits && Uri.IsHexDigit(At(index)) && Uri.FromHex(_text[index]) < radix; count++)
        {
            number = (number * radix) + Uri.FromHex(_text[index++]);
        }

        return count < minDigits ? 0 : number;
    }
}
