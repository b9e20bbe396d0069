using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Syntax;

/// <summary>
/// Cuts a grammar file into tokens, one at a time, so that the parser can ask for other kinds of text after a
/// directive. What cannot be a token is reported here and never reaches the parser.
/// </summary>
/// <param name="resumes">
/// Whether to guess where unclosed code or an unclosed comment ends, and to go on from there.
/// </param>
internal sealed partial class GrammarScanner(SourceFile file, bool resumes, DiagnosticBag diagnostics)
{
    // A tag may span lines. The bound keeps a file full of unclosed tags from taking quadratic time.
    private const int LongestTag = 2000;

    // Each token of the file can cost a kilobyte by the time the tables are built.
    private const int MaxWords = 1_000_000;

    // The listing repeats a name, or pads to its width, on many lines.
    private const int LongestName = 1_000;

    private readonly string _text = file.Text;
    private int _position;
    private int _words;

    /// <summary>Whether a comment or code that is never closed swallowed the rest of the file.</summary>
    public bool IsCutShort { get; private set; }

    public Token Next()
    {
        while (true)
        {
            _position = SkipTrivia(_position);
            if (_position == _text.Length) return new Token(TokenKind.End, file.Span(_position, _position), "");
            _words++;
            Token? token = _words > MaxWords ? ReportTooManyWords() : Scan();
            if (token is null) continue;

            bool beginsItem = token.Kind is TokenKind.Directive or TokenKind.Separator or TokenKind.RuleName;
            if (beginsItem) _takesRegexes = Directives.SyntaxOf(token)?.DeclaresRegexes == true;
            return token;
        }
    }

    /// <summary>
    /// The rest of the line up to a comment, a string, a semicolon or a directive; null if that is nothing.
    /// </summary>
    public Token? NextWords()
    {
        while (At(_position) is ' ' or '\t' or '\f' || LookAlikes.IsBlank(At(_position)))
        {
            _position = LookAlikes.IsBlank(At(_position)) ? RejectLookAlikes(_position) : _position + 1;
        }

        int end = _position;
        for (int i = end; !AtLineEnd(i) && !AtComment(i) && At(i) is not (';' or '%' or '"'); i++)
        {
            if (!char.IsWhiteSpace(_text[i])) end = i + 1;
        }

        return end == _position ? null : Take(TokenKind.Words, end);
    }

    /// <summary>Passes over a mark that would otherwise begin a longer token.</summary>
    public bool TrySkip(char mark)
    {
        int next = SkipTrivia(_position);
        if (At(next) == mark) _position = next + 1;
        return At(next) == mark;
    }

    private bool StartsName(int index) => At(index) == '.' || Letters.StartsName(_text, index);

    private char At(int index) => index < _text.Length ? _text[index] : '\0';

    private bool AtLineEnd(int index) => At(index) is '\0' or '\r' or '\n';

    private bool AtComment(int index) => At(index) == '/' && At(index + 1) is '/' or '*';

    private bool AtRestrictionMark(int index) => At(index) == '-' && At(index + 1) == '/' && At(index + 2) == '-';

    /// <summary>Takes the next token. Returns null if it reported the text and passed over it instead.</summary>
    private Token? Scan() => _text[_position] switch
    {
        '_' when At(_position + 1) == '(' && At(_position + 2) == '"' => ScanTranslatable(),
        _ when StartsName(_position) => ScanIdentifier(),
        _ when _colon is { } colon && colon.Start == _position => TakeColon(colon),
        '[' or '(' or '\\' when _takesRegexes => ScanBareRegex(),
        ':' or ';' or '|' or ',' or '=' or '(' or ')' or '?' or '*' or '+' or '}' => Take(TokenKind.Punctuation, _position + 1),
        '\'' or '"' => ScanLiteral(_text[_position]),
        >= '0' and <= '9' => ScanNumber(),
        '{' => ScanBraced(TokenKind.Code, _position),
        '<' => ScanTag(),
        '[' => ScanLabel(),
        '%' => ScanPercent(),
        '-' when AtRestrictionMark(_position) => Take(TokenKind.Punctuation, _position + 3),
        '/' when At(_position + 1) == '*' => ReportUnclosedComment(),
        '/' => ScanRegex(),
        _ => ScanStray(),
    };

    private Token Take(TokenKind kind, int end, string? text = null)
    {
        SourceSpan span = file.Span(_position, end);
        _position = end;
        return new Token(kind, span, text ?? span.Text);
    }

    /// <summary>Reports the text up to <paramref name="end"/> and passes over it.</summary>
    private Token? Reject(DiagnosticCode code, int end, string problem, string remedy)
    {
        diagnostics.Report(code, file.Span(_position, end), problem, remedy);
        _position = end;
        return null;
    }

    private Token? CutShort()
    {
        IsCutShort = true;
        _position = _text.Length;
        return null;
    }

    /// <summary>
    /// The offset after the white space and comments at an index. It stops at a comment that is not closed. It is also
    /// used to look ahead, so it may report a character twice, which the diagnostics then hold only once.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private int SkipTrivia(int index)
    {
        while (true)
        {
            char c = At(index);
            if (c is ' ' or (>= '\t' and <= '\r') || (c == '\uFEFF' && index == 0)) index++;
            else if ((c == '/' && At(index + 1) == '/') || (c == '#' && IsLineDirective(index))) index = EndOfLine(index);
            else if (c == '/' && At(index + 1) == '*' && EndOfComment(index) is { } end) index = end;
            else if (LookAlikes.IsBlank(c)) index = RejectLookAlikes(index);
            else return index;
        }
    }

    private int? EndOfComment(int opener)
    {
        int closer = _text.IndexOf("*/", opener + 2, StringComparison.Ordinal);
        return closer < 0 ? null : closer + 2;
    }

    private bool IsLineDirective(int index) =>
        (index == 0 || _text[index - 1] is '\n' or '\r') && string.CompareOrdinal(_text, index, "#line ", 0, 6) == 0;

    private int EndOfLine(int index)
    {
        while (index < _text.Length && _text[index] is not ('\n' or '\r')) index++;
        return index;
    }

    private Token? ScanPercent()
    {
        char next = At(_position + 1);
        if (next == '%') return Take(TokenKind.Separator, _position + 2);
        if (next == '{') return ScanPrologue();
        if (next == '}')
        {
            return Reject(
                Codes.UnexpectedToken,
                _position + 2,
                "This %} closes nothing.",
                "Remove it, or open the code with %{.");
        }

        if (next == '?' && SkipTrivia(_position + 2) is var brace && At(brace) == '{')
        {
            return ScanBraced(TokenKind.Predicate, brace);
        }

        if (!StartsName(_position + 1)) return ScanStray();
        Token directive = Take(TokenKind.Directive, EndOfName(_position + 1));
        return directive with { Value = Directives.Canonical(directive.Text) };
    }

    private Token? ReportTooManyWords()
    {
        Reject(
            Codes.GrammarTooLong,
            _position + 1,
            Invariant($"The grammar has more than {MaxWords:N0} names, literals and marks."),
            "Split it, or let a token stand for a long list of words.");
        return CutShort();
    }
}
