using ParserBuild.Runtime;
using static Conflicts.StatementParser;

namespace Conflicts;

internal sealed class Lexer(string text) : ILexer
{
    private int _position;

    public TokenKind Next(ref TokenValue value, out Location location)
    {
        while (_position < text.Length && char.IsWhiteSpace(text[_position])) _position++;
        int start = _position;
        while (_position < text.Length && !char.IsWhiteSpace(text[_position])) _position++;
        location = new Location(start, _position, line: 1, column: start + 1);

        string word = text[start.._position];
        value.NAME = word;
        return word switch
        {
            "" => TokenKind.EOF,
            "if" => TokenKind.IF,
            "then" => TokenKind.THEN,
            "else" => TokenKind.ELSE,
            _ => TokenKind.NAME,
        };
    }
}
