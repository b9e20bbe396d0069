using System.Globalization;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Common.UserCode;

/// <summary>
/// Finds the end of a block of code, and its tokens. The code is taken for C#. The literals of C, C++ and Go that
/// cannot be valid C# are known too, so one scanner serves a grammar in any of these languages.
/// </summary>
internal sealed partial class CodeScanner
{
    private readonly SourceFile _file;
    private readonly string _text;
    private readonly int _start;
    private readonly Closer _closer;
    private readonly DiagnosticBag? _diagnostics;
    private readonly List<CodeToken> _tokens = [];
    private int _position;
    private int _openBraces;
    private int _openConditionals;
    private bool _atLineStart = true;
    private int? _directiveStart;
    private bool _ranOffTheEnd;
    private bool _hasLookAlike;

    private CodeScanner(SourceFile file, int start, Closer closer, DiagnosticBag? diagnostics)
    {
        _file = file;
        _text = file.Text;
        _start = start;
        _position = start;
        _closer = closer;
        _diagnostics = diagnostics;
    }

    private enum Closer
    {
        Brace,
        PercentBrace,
        EndOfFile,
    }

    private bool AtEnd => _position >= _text.Length;

    // A directive may hold any text, and so may what #if leaves out.
    private bool IsSurelyCode => _directiveStart is null && _openConditionals == 0;

    private bool AtCloser => _holes.Count == 0 && _closer switch
    {
        Closer.Brace => Peek() == '}' && _openBraces == 0,
        Closer.PercentBrace => Peek() == '%' && Peek(1) == '}',
        _ => false,
    };

    /// <summary>
    /// Scans <c>{ ... }</c>. The block ends at the closing brace; without one it is null, and that is reported.
    /// </summary>
    public static CodeBlock? ScanBraced(SourceFile file, int openBrace, DiagnosticBag diagnostics) =>
        new CodeScanner(file, openBrace + 1, Closer.Brace, diagnostics).ScanDelimited("{", "}");

    /// <summary>
    /// Scans from just after <c>%{</c>. The block ends at <c>%}</c>; without one it is null, and that is reported.
    /// </summary>
    public static CodeBlock? ScanPrologue(SourceFile file, int start, DiagnosticBag diagnostics) =>
        new CodeScanner(file, start, Closer.PercentBrace, diagnostics).ScanDelimited("%{", "%}");

    /// <summary>
    /// Scans the rest of the file. Mistakes in it are left to the C# compiler, since no grammar follows.
    /// </summary>
    public static CodeBlock ScanEpilogue(SourceFile file, int start) =>
        new CodeScanner(file, start, Closer.EndOfFile, null).Scan();

    private CodeBlock? ScanDelimited(string opener, string closer)
    {
        CodeBlock block = Scan();
        if (!AtEnd) return block;
        if (!_ranOffTheEnd)
        {
            _diagnostics?.Report(
                Codes.UnclosedCode,
                _file.Span(_start - opener.Length, _start),
                $"The code that begins with this '{opener}' is never closed.",
                $"Add the missing '{closer}'.");
        }

        return null;
    }

    private CodeBlock Scan()
    {
        while (!AtEnd && !AtCloser)
        {
            if (IsLineBreak(Peek())) EndLine();
            else if (char.IsWhiteSpace(Peek())) _position++;
            else if (!SkipComment() && !SkipLineSplice()) ScanToken();
        }

        EndDirective();
        return new CodeBlock(_file.Span(_start, _position), _tokens);
    }

    private void ScanToken()
    {
        char first = Peek();
        bool startsLine = _atLineStart;
        _atLineStart = false;
        if (first == '#' && startsLine && _holes.Count == 0) BeginDirective();
        else if (ScanQuoted() || ScanEndOfHole()) return;
        else if (first is '$' or '@' && ReferenceEnd() is { } end) Take(CodeTokenKind.Reference, end);
        else if (IsDigit(first)) Take(CodeTokenKind.Literal, NumberEnd());
        else if (IsNamePart(first)) ScanName();
        else ScanPunctuation(first);
    }

    private void ScanName()
    {
        int end = SkipWhile(_position, IsNamePart);
        if (!ScanCppRawString(end)) Take(CodeTokenKind.Identifier, end);
    }

    private void ScanPunctuation(char mark)
    {
        // The format in a hole of a string may hold any character.
        bool isCode = IsSurelyCode && _holes.Count == 0;
        if (isCode && !_hasLookAlike && LookAlikes.Describe(mark) is not null)
        {
            _hasLookAlike = true;
            _diagnostics?.RejectLookAlike(mark, _file.Span(_position, _position + 1));
        }

        if (_holes.Count > 0) _holes.Peek().CountBracket(mark);
        else if (mark == '{') _openBraces++;
        else if (mark == '}') _openBraces--;
        Take(CodeTokenKind.Punctuation, _position + 1);
    }

    private int NumberEnd()
    {
        for (int end = _position; ; end++)
        {
            end = SkipWhile(end, IsNamePart);
            bool continues = At(end) switch
            {
                '.' => IsDigit(At(end + 1)),
                '+' or '-' => At(end - 1) is 'e' or 'E' && IsDigit(At(end + 1)) && Peek(1) is not ('x' or 'X'),
                '\'' => Uri.IsHexDigit(At(end + 1)), // C++: 1'000
                _ => false,
            };
            if (!continues) return end;
        }
    }

    /// <summary>
    /// Passes over a backslash that joins two lines, as in C. It is not called in a comment, where C# may have
    /// <c>// C:\</c>.
    /// </summary>
    private bool SkipLineSplice()
    {
        if (Peek() != '\\' || !IsLineBreak(Peek(1))) return false;
        _position = EscapeEnd(_position);
        return true;
    }

    /// <summary>
    /// Starts a preprocessor line. Unless it holds free text it is scanned as code, since Bison counts the braces in a
    /// <c>#define</c>.
    /// </summary>
    private void BeginDirective()
    {
        _directiveStart = _position;
        int nameStart = SkipWhile(_position + 1, IsBlank);
        _position = SkipWhile(nameStart, IsNamePart);
        string name = _text.Substring(nameStart, _position - nameStart);
        if (name is "region" or "endregion" or "error" or "warning") _position = LineEnd(_position);
        else if (name is "if" or "ifdef" or "ifndef") _openConditionals++;
        else if (name is "endif" && _openConditionals > 0) _openConditionals--;
    }

    private void EndDirective()
    {
        if (_directiveStart is not { } start) return;
        _directiveStart = null;
        _tokens.Add(new CodeToken(CodeTokenKind.Directive, _file.Span(start, _position)));
    }

    private void EndLine()
    {
        EndDirective();
        _atLineStart = true;
        _position++;
    }

    private void Take(CodeTokenKind kind, int end)
    {
        if (_directiveStart is null && end > _position) _tokens.Add(new CodeToken(kind, _file.Span(_position, end)));
        _position = end;
    }

    /// <summary>
    /// The offset after <paramref name="closer"/>, for the comment or string that opens before <paramref name="from"/>.
    /// </summary>
    private int EndOf(string closer, int from, string what)
    {
        int found = _text.IndexOf(closer, from, StringComparison.Ordinal);
        if (found >= 0) return found + closer.Length;
        _ranOffTheEnd = true;
        ReportUnclosed(_file.Span(_position, from), what, closer);
        return _text.Length;
    }

    private void ReportUnclosed(SourceSpan opener, string what, string closer) =>
        _diagnostics?.Report(Codes.UnclosedInCode, opener, $"This {what} is never closed.", $"End it with {closer}.");

    private char Peek(int ahead = 0) => At(_position + ahead);

    private char At(int offset) => offset < _text.Length ? _text[offset] : '\0';

    private int SkipWhile(int offset, Func<char, bool> holds)
    {
        while (offset < _text.Length && holds(_text[offset])) offset++;
        return offset;
    }

    private int LineEnd(int offset) => SkipWhile(offset, c => !IsLineBreak(c));

    private int EscapeEnd(int backslash)
    {
        bool escapesCrLf = At(backslash + 1) == '\r' && At(backslash + 2) == '\n';
        return Math.Min(_text.Length, backslash + (escapesCrLf ? 3 : 2));
    }

    private static bool IsLineBreak(char c) => c is '\n' or '\r';

    private static bool IsBlank(char c) => c is ' ' or '\t';

    private static bool IsDigit(char c) => c is >= '0' and <= '9';

    private static bool IsNamePart(char c) => char.IsLetterOrDigit(c) || char.GetUnicodeCategory(c) is
        UnicodeCategory.ConnectorPunctuation or UnicodeCategory.LetterNumber or UnicodeCategory.NonSpacingMark or
        UnicodeCategory.SpacingCombiningMark or UnicodeCategory.Format or UnicodeCategory.Surrogate;
}
