using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Soap;

/// <summary>
/// Cuts a <c>.soap</c> file into words, and groups them into statements: each begins with a word in column 1.
/// </summary>
internal sealed class SoapScanner(SourceFile file, DiagnosticBag diagnostics)
{
    private const string EscapeLetters = "nftrs\"\\";
    private const string Escaped = "\n\f\t\r \"\\";

    private readonly string _text = file.Text;
    private int _position;

    private bool AtLineEnd => _position == _text.Length || _text[_position] is '\n' or '\r';

    /// <summary>
    /// Returns the words of each statement. A string gives a <see cref="TokenKind.Character"/> for each of its
    /// characters.
    /// </summary>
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
    private static string Quote(string character)
    {
        int escape = character.Length == 1 ? Escaped.IndexOf(character[0]) : -1;
        return escape >= 0 ? $"\"\\{EscapeLetters[escape]}\"" : $"\"{character}\"";
    }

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

        bool isMark = word is "=" or "|" or "@" or "#" or "-/-";
        return new Token(isMark ? TokenKind.Punctuation : TokenKind.Identifier, file.Span(start, _position), word);
    }

    private void ScanString(List<Token> words)
    {
        int open = _position++;
        while (!AtLineEnd && _text[_position] != '"')
        {
            int start = _position;
            if (ScanCharacter() is not { } value) continue;

            // The first and the last character each take a quote into their span.
            bool isFirst = start == open + 1;
            bool isLast = !AtLineEnd && _text[_position] == '"';
            SourceSpan span = file.Span(isFirst ? open : start, isLast ? _position + 1 : _position);
            int codePoint = char.ConvertToUtf32(value, 0);
            words.Add(new Token(TokenKind.Character, span, Quote(value)) { Value = value, Number = codePoint });
        }

        if (AtLineEnd)
        {
            ReportOpenString(open);
            return;
        }

        _position++;
        if (_position > open + 2) return;
        diagnostics.Report(
            Codes.InvalidLiteral,
            file.Span(open, _position),
            "This string is empty.",
            "Write nothing for an empty alternative, and \"\\\"\" for a quote.");
    }

    private void ReportOpenString(int open)
    {
        for (int i = open; i < _position; i++)
        {
            if (!LookAlikes.IsCurlyQuote(_text[i])) continue;
            diagnostics.RejectLookAlike(_text[i], file.Span(i, i + 1));
            return;
        }

        diagnostics.Report(
            Codes.NotClosed,
            file.Span(open, _position),
            "This string is not closed.",
            "Add the missing quote. Write \\\" for a quote inside a string.");
    }

    /// <summary>Reads one character of a string, or one escape. Returns null after an error.</summary>
    private string? ScanCharacter()
    {
        int start = _position;
        _position += char.IsSurrogatePair(_text, start) ? 2 : 1;
        if (_text[start] == '\\' && !AtLineEnd)
        {
            int escape = EscapeLetters.IndexOf(_text[_position++]);
            if (escape >= 0) return Escaped[escape].ToString();
        }

        SourceSpan written = file.Span(start, _position);
        bool isHalfOfPair = written.Length == 1 && char.IsSurrogate(_text[start]);
        if (_text[start] != '\\' && !isHalfOfPair) return written.Text;

        diagnostics.Report(
            Codes.InvalidLiteral,
            written,
            $"{written.Text} stands for no character.",
            "The escapes are \\n, \\r, \\f, \\t, \\s for a space, \\\" and \\\\.");
        return null;
    }
}
