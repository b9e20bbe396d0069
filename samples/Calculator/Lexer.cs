using System.Globalization;
using ParserBuild.Runtime;
using static Calculator.CalcParser;

namespace Calculator;

internal sealed class Lexer(string text) : ILexer
{
    private int _position;

    public TokenKind Next(ref TokenValue value, out Location location)
    {
        Skip(char.IsWhiteSpace);
        int start = _position;
        TokenKind kind = Read(ref value);
        location = new Location(start, _position, line: 1, column: start + 1);
        return kind;
    }

    private TokenKind Read(ref TokenValue value)
    {
        if (_position == text.Length) return TokenKind.EOF;
        char first = text[_position];
        if (!char.IsAsciiDigit(first))
        {
            // A character literal's kind is its character, and the parser reports one that the grammar lacks.
            _position++;
            return first is > '\0' and <= '~' ? (TokenKind)first : TokenKind.YYUNDEF;
        }

        int start = _position;
        Skip(c => char.IsAsciiDigit(c) || c == '.');
        if (!double.TryParse(text.AsSpan(start.._position), CultureInfo.InvariantCulture, out double number)) return TokenKind.YYUNDEF;
        value.NUM = number;
        return TokenKind.NUM;
    }

    private void Skip(Func<char, bool> belongs)
    {
        while (_position < text.Length && belongs(text[_position])) _position++;
    }
}
