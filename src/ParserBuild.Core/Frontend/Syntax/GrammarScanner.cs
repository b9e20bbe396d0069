using System.Globalization;
using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;

namespace ParserBuild.Core.Frontend.Syntax;

/// <summary>
/// Cuts a grammar file into tokens, one at a time, so that the parser can ask for other kinds of text after a directive.
/// What cannot be a token is reported here and never reaches the parser.
/// </summary>
internal sealed partial class GrammarScanner(SourceFile file, DiagnosticBag diagnostics)
{
    // A tag may span lines. The bound keeps a file full of unclosed tags from taking quadratic time.
    private const int LongestTag = 2000;

    // A word costs up to a kilobyte by the time it is in a table, and the listing repeats or pads to a name on many lines.
    private const int MaxWords = 1_000_000;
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
            if ((++_words > MaxWords ? ReportTooManyWords() : Scan()) is not { } token) continue;

            if (token.Kind is TokenKind.Directive or TokenKind.Separator or TokenKind.RuleName) _takesRegexes = token.Value is "%token" or "%skip" or "%pattern";
            return token;
        }
    }

    /// <summary>The rest of the line up to a comment, a string, a semicolon or a directive; null if that is nothing.</summary>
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

    public CodeBlock ScanEpilogue() => CodeScanner.ScanEpilogue(file, _position);

    private bool StartsName(int index) => At(index) == '.' || Letters.StartsName(_text, index);

    private char At(int index) => index < _text.Length ? _text[index] : '\0';

    private bool AtLineEnd(int index) => At(index) is '\0' or '\r' or '\n';

    private bool AtComment(int index) => At(index) == '/' && At(index + 1) is '/' or '*';

    private bool AtRestrictionMark(int index) => At(index) == '-' && At(index + 1) == '/' && At(index + 2) == '-';

    private Token? Scan() => _text[_position] switch
    {
        '_' when At(_position + 1) == '(' && At(_position + 2) == '"' => ScanTranslatable(),
        _ when StartsName(_position) => ScanIdentifier(),
        _ when _colon is { } colon && colon.Start == _position => TakeColon(colon),
        '[' or '(' or '\\' when _takesRegexes => ScanBareRegex(),
        ':' or ';' or '|' or ',' or '=' or '(' or ')' or '?' or '*' or '+' or '}' => Take(TokenKind.Punctuation, _position + 1),
        '\'' or '"' => ScanLiteral(_text[_position]),
        >= '0' and <= '9' => ScanNumber(),
        '{' => TakeCode(TokenKind.Code, CodeScanner.ScanBraced(file, _position, diagnostics), closerLength: 1),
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
        var span = file.Span(_position, end);
        _position = end;
        return new Token(kind, span, text ?? file.TextOf(span));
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

    // Stops at a comment that is not closed, so that it can also be used to look ahead. What it then reports twice, the bag keeps once.
    [MethodImpl(Jit.Optimize)]
    private int SkipTrivia(int index)
    {
        while (true)
        {
            char c = At(index);
            if (c is ' ' or (>= '\t' and <= '\r') || (c == '\uFEFF' && index == 0)) index++;
            else if ((c == '/' && At(index + 1) == '/') || (c == '#' && IsLineDirective(index))) index = EndOfLine(index);
            else if (c == '/' && At(index + 1) == '*' && _text.IndexOf("*/", index + 2, StringComparison.Ordinal) is >= 0 and var end) index = end + 2;
            else if (LookAlikes.IsBlank(c)) index = RejectLookAlikes(index);
            else return index;
        }
    }

    private bool IsLineDirective(int index) => (index == 0 || _text[index - 1] is '\n' or '\r') && string.CompareOrdinal(_text, index, "#line ", 0, 6) == 0;

    private int EndOfLine(int index)
    {
        while (index < _text.Length && _text[index] is not ('\n' or '\r')) index++;
        return index;
    }

    [MethodImpl(Jit.Optimize)]
    private int EndOfName(int index)
    {
        while (Letters.ContinuesName(_text, index) || At(index) == '.' || (At(index) == '-' && !AtRestrictionMark(index))) index++;
        return index;
    }

    private Token? ScanIdentifier()
    {
        int end = EndOfName(_position);
        if (end - _position > LongestName)
        {
            diagnostics.Report(Codes.GrammarTooLong, file.Span(_position, end), FormattableString.Invariant($"This name has more than {LongestName:N0} characters."), "Shorten it.");
            return CutShort();
        }

        int next = SkipTrivia(end);
        if (At(next) == '[' && EndOfLabel(next, out _) is > 0 and var afterLabel) next = SkipTrivia(afterLabel);
        _colon = FindColon(_position, next);
        return Take(_colon is null ? TokenKind.Identifier : TokenKind.RuleName, end);
    }

    /// <summary>The offset after <c>[name]</c>, or -1 if something else follows the bracket.</summary>
    private int EndOfLabel(int bracket, out SourceSpan name)
    {
        int start = SkipTrivia(bracket + 1);
        name = file.Span(start, EndOfName(start));
        int close = SkipTrivia(name.End);
        return StartsName(start) && At(close) == ']' ? close + 1 : -1;
    }

    private Token? ScanLabel()
    {
        int end = EndOfLabel(_position, out SourceSpan name);
        if (end > 0) return Take(TokenKind.Label, end, file.TextOf(name));

        end = name.End;
        while (!AtLineEnd(end) && At(end) is not (']' or ';' or '{' or '/')) end++;
        return Reject(
            Codes.UnexpectedToken,
            At(end) == ']' ? end + 1 : end,
            "Brackets must hold exactly one name.",
            "Name a symbol as in expr[left], write (a b)? for an optional part, or write '[' in quotes for the token.");
    }

    private Token? ScanNumber()
    {
        bool isHex = At(_position) == '0' && At(_position + 1) is 'x' or 'X' && Uri.IsHexDigit(At(_position + 2));
        int start = isHex ? _position + 2 : _position;
        int end = start;
        while (isHex ? Uri.IsHexDigit(At(end)) : At(end) is >= '0' and <= '9') end++;
        if (StartsName(end))
        {
            Token name = Take(TokenKind.Identifier, EndOfName(end));
            diagnostics.Report(Codes.InvalidLiteral, name.Span, $"'{name.Text}' is neither a number nor a name.", "Begin a name with a letter.");
            return null;
        }

        NumberStyles style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        Token token = Take(TokenKind.Number, end);
        if (int.TryParse(_text.Substring(start, end - start), style, CultureInfo.InvariantCulture, out int number) && number >= 0)
        {
            return token with { Number = number };
        }

        diagnostics.Report(Codes.InvalidLiteral, token.Span, $"The number {token.Text} is too large.", "Use one up to 2147483647.");
        return token with { Number = int.MaxValue / 2 };
    }

    private Token? ScanTag()
    {
        int depth = 0;
        int i = _position;
        for (; i < _position + LongestTag && At(i) is not ('\0' or '%' or ';'); i++)
        {
            if (_text[i] == '<') depth++;
            if (_text[i] != '>' || _text[i - 1] == '-' || --depth > 0) continue;
            return Take(TokenKind.Tag, i + 1, _text.Substring(_position + 1, i - _position - 1).Trim());
        }

        int end = _position + 1;
        while (At(end) != '\0' && !char.IsWhiteSpace(_text[end])) end++;
        string problem = i < _position + LongestTag ? "This tag is not closed." : FormattableString.Invariant($"This tag is not closed within {LongestTag:N0} characters.");
        return Reject(Codes.NotClosed, end, problem, "Add the missing '>', or write '<' in quotes for the token.");
    }

    private Token? ScanPercent()
    {
        char next = At(_position + 1);
        if (next == '%') return Take(TokenKind.Separator, _position + 2);
        if (next == '{') return TakeCode(TokenKind.Prologue, CodeScanner.ScanPrologue(file, _position + 2, diagnostics), closerLength: 2);
        if (next == '}') return Reject(Codes.UnexpectedToken, _position + 2, "This %} closes nothing.", "Remove it, or open the code with %{.");
        if (next == '?' && SkipTrivia(_position + 2) is var brace && At(brace) == '{')
        {
            return TakeCode(TokenKind.Predicate, CodeScanner.ScanBraced(file, brace, diagnostics), closerLength: 1);
        }

        if (!StartsName(_position + 1)) return ScanStray();
        Token directive = Take(TokenKind.Directive, EndOfName(_position + 1));
        return directive with { Value = Directives.Canonical(directive.Text) };
    }

    private Token? TakeCode(TokenKind kind, CodeBlock? code, int closerLength) =>
        code is null ? CutShort() : Take(kind, code.Span.End + closerLength, file.TextOf(code.Span).Trim()) with { Code = code };

    private Token? ReportTooManyWords()
    {
        Reject(Codes.GrammarTooLong, _position + 1, FormattableString.Invariant($"The grammar has more than {MaxWords:N0} names, literals and marks."), "Split it, or let a token stand for a long list of words.");
        return CutShort();
    }

    private Token? ReportUnclosedComment()
    {
        Reject(Codes.NotClosed, _position + 2, "This comment is not closed.", "Add the missing */.");
        return CutShort();
    }
}
