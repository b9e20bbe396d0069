using ParserBuild.Runtime;
using static Outline.OutlineParser;

namespace Outline;

/// <summary>Reads a line at a time, and keeps a stack of the indentations that are open, as Python's lexer does.</summary>
internal sealed class Lexer(TextReader input) : ILexer
{
    private readonly Stack<int> _open = new([0]);
    private readonly Queue<TokenKind> _pending = new();
    private string _text = "";
    private int _line;
    private int _indent;

    public TokenKind Next(ref TokenValue value, out Location location)
    {
        if (_pending.Count == 0) ReadLine();
        TokenKind kind = _pending.Dequeue();
        if (kind == TokenKind.LINE) value.LINE = _text;

        // Offsets are optional: messages need only the line and the column.
        location = new Location(0, 0, _line, _indent + 1);
        return kind;
    }

    private void ReadLine()
    {
        string? line;
        do
        {
            line = input.ReadLine();
            _line++;
        }
        while (line is not null && string.IsNullOrWhiteSpace(line));

        _text = line?.Trim() ?? "";
        _indent = line is null ? 0 : line.Length - line.TrimStart().Length;
        if (_indent > _open.Peek())
        {
            _open.Push(_indent);
            _pending.Enqueue(TokenKind.INDENT);
        }

        while (_indent < _open.Peek())
        {
            _open.Pop();
            _pending.Enqueue(TokenKind.DEDENT);
        }

        // A line between two open levels is indented after a DEDENT, which no rule allows.
        if (_indent > _open.Peek()) _pending.Enqueue(TokenKind.INDENT);
        _pending.Enqueue(line is null ? TokenKind.EOF : TokenKind.LINE);
    }
}
