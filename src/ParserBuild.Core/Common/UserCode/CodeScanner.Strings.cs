using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Common.UserCode;

// Strings and characters. An interpolated string waits on a stack while its hole is scanned as code.
internal sealed partial class CodeScanner
{
    private const int LongestCppDelimiter = 16;

    private readonly Stack<Quoted> _holes = new();

    // Text before these offsets was looked ahead at in vain. Not looking again keeps the scan linear.
    private int _plainDollarsEnd;
    private int _plainQuotesEnd;
    private int _brokenLineEnd;

    private bool ScanQuoted()
    {
        if (Peek() == '`') Take(CodeTokenKind.Literal, EndOf("`", _position + 1, "string"));
        else if (Open() is { } literal) ScanText(literal, literal.Opener.End);
        else return false;
        return true;
    }

    private Quoted? Open()
    {
        if (Peek() == '\'') return Opening(1, '\'');
        if (Peek() == '@' && Peek(1) == '"') return Opening(2, verbatim: true);
        if ((Peek(), Peek(1), Peek(2)) is ('$', '@', '"') or ('@', '$', '"')) return Opening(3, verbatim: true, dollars: 1);
        if (Peek() is not ('$' or '"') || _position < _plainDollarsEnd) return null;

        int dollars = RunLength(_position, '$');
        int quotes = _position < _plainQuotesEnd && At(_position + dollars) == '"' ? 1 : RunLength(_position + dollars, '"');
        if (quotes >= 3 && (dollars > 0 || OpensRawString(quotes))) return Opening(dollars + quotes, quotes: quotes, dollars: dollars);
        if (quotes > 0 && dollars <= 1) return Opening(dollars + 1, dollars: dollars);
        _plainDollarsEnd = _position + dollars;
        return null;
    }

    private Quoted Opening(int length, char quote = '"', int quotes = 1, int dollars = 0, bool verbatim = false) =>
        new(_file.Span(_position, _position + length), quote, quotes, dollars, verbatim)
        {
            SpansLines = verbatim || (quotes > 1 && RestOfLineIsBlank(_position + length)),
        };

    /// <summary>False for C's <c>"""a"</c>, which is two strings.</summary>
    private bool OpensRawString(int quotes)
    {
        if (RestOfLineIsBlank(_position + quotes)) return true;
        int end = _position + quotes;
        for (int run = 0; end < _text.Length && !IsLineBreak(_text[end]); end++)
        {
            run = _text[end] == '"' ? run + 1 : 0;
            if (run == quotes) return true;
        }

        _plainQuotesEnd = end;
        return false;
    }

    /// <summary>Takes the literal's text up to its end or its next hole.</summary>
    private void ScanText(Quoted literal, int from)
    {
        int i = from;
        while (i < _text.Length && (literal.SpansLines || !IsLineBreak(_text[i])))
        {
            char c = _text[i];
            bool isBrace = c == '{' && literal.Dollars > 0;
            if (c != literal.Quote && !isBrace)
            {
                i = c == '\\' && literal.HasEscapes ? EscapeEnd(i) : i + 1;
                continue;
            }

            int run = !isBrace && literal.HasEscapes ? 1 : RunLength(i, c);
            i += run;

            // Outside a raw string, a doubled brace or quote stands for itself.
            if (literal.IsRaw ? run < (isBrace ? literal.Dollars : literal.Quotes) : run % 2 == 0) continue;
            if (isBrace) _holes.Push(literal);
            else if (At(i) is 'u' or 'U' && At(i + 1) == '8') i += 2;
            Take(CodeTokenKind.Literal, i);
            return;
        }

        Abandon(literal, from, i);
    }

    private void Abandon(Quoted literal, int textStart, int end)
    {
        _ranOffTheEnd |= literal.SpansLines;

        // Text that #if leaves out need not be code.
        if (literal.SpansLines || (_directiveStart is null && _openConditionals == 0 && textStart > _brokenLineEnd))
        {
            ReportUnclosed(literal.Opener, literal.Quote == '"' ? "string" : "character literal", new string(literal.Quote, literal.Quotes));
        }

        // The rest of the line is read again as code, because it often holds the brace that ends the action.
        Take(CodeTokenKind.Literal, literal.SpansLines || textStart <= _brokenLineEnd ? end : textStart);
        _brokenLineEnd = end;
    }

    /// <summary>A hole's code ends at a brace, or at the colon of a format clause, outside any brackets.</summary>
    private bool ScanEndOfHole()
    {
        if (_holes.Count == 0 || _holes.Peek().OpenBrackets > 0 || Peek() is not ('}' or ':')) return false;
        Quoted literal = _holes.Pop();
        int close = SkipWhile(_position, c => c is not ('}' or '"') && (literal.SpansLines || !IsLineBreak(c)));
        ScanText(literal, At(close) == '}' ? close + 1 : close);
        return true;
    }

    /// <summary>C++: <c>R"x(text)x"</c>.</summary>
    private bool ScanCppRawString(int prefixEnd)
    {
        if (At(prefixEnd) != '"' || _text.Substring(_position, prefixEnd - _position) is not ("R" or "LR" or "uR" or "UR" or "u8R")) return false;
        int start = prefixEnd + 1;
        int open = _text.IndexOf('(', start, Math.Min(LongestCppDelimiter + 1, _text.Length - start));
        if (open < 0) return false;
        string delimiter = _text.Substring(start, open - start);
        if (delimiter.Any(c => char.IsWhiteSpace(c) || c is '"' or '\\' or ')')) return false;
        Take(CodeTokenKind.Literal, EndOf($"){delimiter}\"", open + 1, "string"));
        return true;
    }

    private bool RestOfLineIsBlank(int offset) => IsLineBreak(At(SkipWhile(offset, IsBlank)));

    private int RunLength(int start, char repeated)
    {
        int end = start;
        while (At(end) == repeated) end++;
        return end - start;
    }

    /// <summary>A string or a character that has been opened.</summary>
    /// <param name="Quotes">How many quotes close it.</param>
    /// <param name="Dollars">How many braces open a hole; 0 if it is not interpolated.</param>
    private sealed record Quoted(SourceSpan Opener, char Quote, int Quotes, int Dollars, bool IsVerbatim)
    {
        public bool SpansLines { get; init; }

        public bool IsRaw => Quotes > 1;

        public bool HasEscapes => !IsRaw && !IsVerbatim;

        /// <summary>Those of the hole being scanned.</summary>
        public int OpenBrackets { get; private set; }

        public void Count(char mark)
        {
            if (mark is '(' or '[' or '{') OpenBrackets++;
            else if (mark is ')' or ']' or '}' && OpenBrackets > 0) OpenBrackets--;
        }
    }
}
