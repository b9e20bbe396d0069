using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Soap;

/// <summary>Cuts a <c>.soap</c> file into words, and groups them into statements: each begins with a word in column 1.</summary>
internal sealed class SoapScanner(SourceFile file, DiagnosticBag diagnostics)
{
    private const string EscapeLetters = "nftrs\"\\";
    private const string Escaped = "\n\f\t\r \"\\";

    private readonly string _text = file.Text;
    private int _position;

    private bool AtLineEnd => _position == _text.Length || _text[_position] is '\n' or '\r';

    /// <summary>A string gives a <see cref="TokenKind.Character"/> for each of its characters.</summary>
    public List<List<Token>> Scan(CancellationToken cancel)
    {
        List<List<Token>> statements = [];
        while (_position < _text.Length)
        {
            cancel.ThrowIfCancellationRequested();
            char c = _text[_position];
            if (c == '!')
            {
                while (!AtLineEnd) _position++;
            }
            else if (IsBlank(c))
            {
                _position++;
            }
            else
            {
                if (statements.Count == 0 || _text[_position - 1] is '\n' or '\r') statements.Add([]);
                if (c == '"') ScanString(statements[statements.Count - 1]);
                else statements[statements.Count - 1].Add(ScanWord());
            }
        }

        statements.RemoveAll(statement => statement.Count == 0);
        return statements;
    }

    /// <summary>A character as Salomon's listing shows it.</summary>
    private static string Quote(string character) =>
        character.Length == 1 && Escaped.IndexOf(character[0]) is >= 0 and int escape ? $"\"\\{EscapeLetters[escape]}\"" : $"\"{character}\"";

    private static bool IsBlank(char c) => char.IsWhiteSpace(c) || c == '\uFEFF';

    private Token ScanWord()
    {
        int start = _position;
        while (!AtLineEnd && !IsBlank(_text[_position]) && _text[_position] != '!') _position++;
        string word = _text.Substring(start, _position - start);
        for (int i = start; i < _position; i++)
        {
            if (LookAlikes.Describe(_text[i]) is null || Letters.ContinuesName(_text, i)) continue;
            diagnostics.RejectLookAlike(_text[i], file.Span(i, i + 1));
            break;
        }

        return new Token(word is "=" or "|" or "@" or "#" or "-/-" ? TokenKind.Punctuation : TokenKind.Identifier, file.Span(start, _position), word);
    }

    private void ScanString(List<Token> words)
    {
        int open = _position++;
        while (!AtLineEnd && _text[_position] != '"')
        {
            int start = _position;
            if (ScanCharacter() is not { } value) continue;
            int last = !AtLineEnd && _text[_position] == '"' ? _position + 1 : _position;
            words.Add(new Token(TokenKind.Character, file.Span(start == open + 1 ? open : start, last), Quote(value)) { Value = value, Number = char.ConvertToUtf32(value, 0) });
        }

        if (AtLineEnd && Enumerable.Range(open, _position - open).FirstOrDefault(i => LookAlikes.IsCurlyQuote(_text[i])) is > 0 and var curly)
        {
            diagnostics.RejectLookAlike(_text[curly], file.Span(curly, curly + 1));
        }
        else if (AtLineEnd)
        {
            diagnostics.Report(Codes.NotClosed, file.Span(open, _position), "This string is not closed.", "Add the missing quote. Write \\\" for a quote inside a string.");
        }
        else if (++_position == open + 2)
        {
            diagnostics.Report(Codes.InvalidLiteral, file.Span(open, _position), "This string is empty.", "Write nothing for an empty alternative, and \"\\\"\" for a quote.");
        }
    }

    /// <summary>Null after an error.</summary>
    private string? ScanCharacter()
    {
        int start = _position;
        _position += char.IsSurrogatePair(_text, start) ? 2 : 1;
        if (_text[start] == '\\' && !AtLineEnd && EscapeLetters.IndexOf(_text[_position++]) is >= 0 and int escape) return Escaped[escape].ToString();

        string written = _text.Substring(start, _position - start);
        if (written[0] != '\\' && (written.Length == 2 || !char.IsSurrogate(written[0]))) return written;
        diagnostics.Report(
            Codes.InvalidLiteral, file.Span(start, _position), $"{written} stands for no character.", "The escapes are \\n, \\r, \\f, \\t, \\s for a space, \\\" and \\\\.");
        return null;
    }
}
