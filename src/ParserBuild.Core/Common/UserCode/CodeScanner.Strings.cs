using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Common.UserCode;

// Strings and characters. An interpolated string waits on a stack while its hole is scanned as code.
internal sealed partial class CodeScanner
{
    private const int MaxCppDelimiter = 16;

    private readonly Stack<Quoted> _holes = new();

    // Where the last search ahead failed: for a string after a run of dollars, for the end of a raw string, and for the
    // closing quote on a line. No search is repeated before its offset, which keeps the scan linear.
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

    /// <summary>Recognises the opening of a string or a character here; null if there is none.</summary>
    private Quoted? Open()
    {
        if (Peek() == '\'') return Opening(1, '\'');
        if (Peek() == '@' && Peek(1) == '"') return Opening(2, verbatim: true);
        if ((Peek(), Peek(1), Peek(2)) is ('$', '@', '"') or ('@', '$', '"')) return Opening(3, verbatim: true, dollars: 1);
        if (Peek() is not ('$' or '"') || _position < _plainDollarsEnd) return null;

        int dollars = RunLength(_position, '$');
        bool isKnownNotRaw = _position < _plainQuotesEnd && At(_position + dollars) == '"';
        int quotes = isKnownNotRaw ? 1 : RunLength(_position + dollars, '"');
        bool isRaw = quotes >= 3 && (dollars > 0 || OpensRawString(quotes));
        if (isRaw) return Opening(dollars + quotes, quotes: quotes, dollars: dollars);
        if (quotes > 0 && dollars <= 1) return Opening(dollars + 1, dollars: dollars);
        _plainDollarsEnd = _position + dollars;
        return null;
    }

    private Quoted Opening(int length, char quote = '"', int quotes = 1, int dollars = 0, bool verbatim = false) =>
        new(_file.Span(_position, _position + length), quote, quotes, dollars, verbatim)
        {
            SpansLines = verbatim || (quotes > 1 && RestOfLineIsBlank(_position + length)),
        };

    /// <summary>Whether a run of quotes opens a raw string of C#. In C, <c>"""a"</c> is two plain strings.</summary>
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

            // A run is only text if it is too short for a raw string, or if it is made of doubled marks in any other.
            int neededIfRaw = isBrace ? literal.Dollars : literal.Quotes;
            bool isText = literal.IsRaw ? run < neededIfRaw : run % 2 == 0;
            if (isText) continue;
            if (isBrace) _holes.Push(literal);
            else if (At(i) is 'u' or 'U' && At(i + 1) == '8') i += 2;
            Take(CodeTokenKind.Literal, i);
            return;
        }

        Abandon(literal, from, i);
    }

    /// <summary>Reports a literal that is not closed, and decides where the scan goes on.</summary>
    private void Abandon(Quoted literal, int textStart, int end)
    {
        _ranOffTheEnd |= literal.SpansLines;
        bool isFirstOnLine = textStart > _brokenLineEnd;
        if (literal.SpansLines || (IsSurelyCode && isFirstOnLine))
        {
            string what = literal.Quote == '"' ? "string" : "character literal";
            ReportUnclosed(literal.Opener, what, closer: new string(literal.Quote, literal.Quotes));
        }

        // The rest of the line is read again as code, because it often holds the brace that ends the action.
        bool readsAgain = isFirstOnLine && !literal.SpansLines;
        Take(CodeTokenKind.Literal, readsAgain ? textStart : end);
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

    /// <summary>Takes a raw string of C++, such as <c>R"x(text)x"</c>, if one starts here.</summary>
    private bool ScanCppRawString(int prefixEnd)
    {
        if (At(prefixEnd) != '"') return false;
        if (_file.Span(_position, prefixEnd).Text is not ("R" or "LR" or "uR" or "UR" or "u8R")) return false;

        int start = prefixEnd + 1;
        int open = _text.IndexOf('(', start, Math.Min(MaxCppDelimiter + 1, _text.Length - start));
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

        /// <summary>How many brackets are open in the hole that is being scanned.</summary>
        public int OpenBrackets { get; private set; }

        public void CountBracket(char mark)
        {
            if (mark is '(' or '[' or '{') OpenBrackets++;
            else if (mark is ')' or ']' or '}' && OpenBrackets > 0) OpenBrackets--;
        }
    }
}
