using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Common.UserCode;

// Comments. C, and so Bison, lets splices stand between the two characters of a comment's mark. A splice is a backslash
// and a line end. C# has none, so a comment that needs one is a spliced comment, which the compiler must not see.
internal sealed partial class CodeScanner
{
    private readonly List<SourceSpan> _splicedComments = [];

    /// <summary>
    /// The code with blanks in place of its spliced comments. Everything else keeps its line and column.
    /// </summary>
    public static string WithoutSplicedComments(string code)
    {
        if (code.IndexOf('\\') < 0) return code;
        var scanner = new CodeScanner(new SourceFile("", code), 0, Closer.EndOfFile, null);
        scanner.Scan();

        char[] text = code.ToCharArray();
        foreach (SourceSpan comment in scanner._splicedComments)
        {
            for (int i = comment.Start; i < comment.End; i++)
            {
                if (!IsLineBreak(text[i])) text[i] = ' ';
            }
        }

        return new string(text);
    }

    private bool SkipComment()
    {
        if (Peek() != '/') return false;
        int second = SkipSplices(_position + 1);
        if (At(second) is not ('/' or '*')) return false;

        bool hasSplicedOpener = second > _position + 1;
        bool hasSplicedCloser = false;
        int end;
        if (At(second) == '*') (end, hasSplicedCloser) = BlockCommentEnd(second + 1, mayBeCSharp: !hasSplicedOpener);
        else end = hasSplicedOpener ? SplicedLineEnd(second) : LineEnd(second);

        if (hasSplicedOpener || hasSplicedCloser) _splicedComments.Add(_file.Span(_position, end));
        _position = end;
        return true;
    }

    private (int End, bool IsSpliced) BlockCommentEnd(int from, bool mayBeCSharp)
    {
        for (int star = _text.IndexOf('*', from); star >= 0; star = _text.IndexOf('*', star + 1))
        {
            int slash = SkipSplices(star + 1);
            if (At(slash) != '/') continue;
            if (slash == star + 1) return (slash + 1, false);

            // C# reads on to the next plain closer. If C would find that closer in code, the comment can only be C#'s.
            if (mayBeCSharp && StrayCloserEnd(slash + 1) is { } end) return (end, false);
            return (slash + 1, true);
        }

        // There is no closer, and this reports it.
        return (EndOf("*/", from, "comment"), false);
    }

    /// <summary>The offset after the next <c>*/</c>; null if a comment opens before it, or a string holds it.</summary>
    private int? StrayCloserEnd(int from)
    {
        bool isInString = false;
        for (int i = from; i < _text.Length; i++)
        {
            if (_text[i] == '/' && At(SkipSplices(i + 1)) == '*' && !isInString) return null;
            if (_text[i] == '*' && At(i + 1) == '/') return isInString && HasQuoteLaterOnLine(i) ? null : i + 2;
            if (_text[i] == '"' && At(i - 1) != '\\') isInString = !isInString;
            if (IsLineBreak(_text[i])) isInString = false;
        }

        return null;
    }

    private bool HasQuoteLaterOnLine(int offset) => At(SkipWhile(offset, c => c != '"' && !IsLineBreak(c))) == '"';

    /// <summary>The end of a line as C sees it, which is the first that is not part of a splice.</summary>
    private int SplicedLineEnd(int offset)
    {
        offset = SkipSplices(offset);
        while (offset < _text.Length && !IsLineBreak(_text[offset])) offset = SkipSplices(offset + 1);
        return offset;
    }

    /// <summary>
    /// Passes over splices. As in Bison and gcc, blanks may stand between the backslash and the line end.
    /// </summary>
    private int SkipSplices(int offset)
    {
        while (At(offset) == '\\')
        {
            int lineEnd = SkipWhile(offset + 1, c => IsBlank(c) || c is '\f' or '\v');
            if (!IsLineBreak(At(lineEnd))) break;
            offset = lineEnd + (At(lineEnd) == '\r' && At(lineEnd + 1) == '\n' ? 2 : 1);
        }

        return offset;
    }
}
