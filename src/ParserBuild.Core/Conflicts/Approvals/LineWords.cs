using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Conflicts.Approvals;

/// <summary>
/// A line of an approval file, cut into words and a comment. A space inside quotes or parentheses is part of a word,
/// and so is a '#' inside quotes.
/// </summary>
/// <param name="Span">From the first word to the last.</param>
internal sealed record LineWords(List<string> Words, SourceSpan Span, string? Comment, bool HasOpenQuote)
{
    private const char NoQuote = '\0';

    /// <summary>
    /// Writes a symbol's name as one word. A regex, a class or a name in a <c>.soap</c> file may hold any character.
    /// If it would not read back as one word, or looks like a mark of the format, it goes in backquotes.
    /// </summary>
    public static string AsWord(string name)
    {
        var line = new SourceFile(path: "", name + " .");
        bool isMark = name is "." or "{}" or "%empty" or ['`', ..] or ['(', >= '0' and <= '9', ..];
        bool isPlain = !isMark && Split(line.Span(0, line.Text.Length)).Words is [var word, "."] && word == name;
        return isPlain ? name : $"`{name.Replace("`", "``")}`";
    }

    public static LineWords Split(SourceSpan line)
    {
        string text = line.File.Text;
        List<string> words = [];
        int first = line.Start, last = line.Start, at = line.Start;
        bool hasOpenQuote = false;
        while (at < line.End && text[at] != '#')
        {
            if (char.IsWhiteSpace(text[at]))
            {
                at++;
                continue;
            }

            if (words.Count == 0) first = at;
            last = EndOfWord(text, at, line.End, out hasOpenQuote);
            words.Add(text.Substring(at, last - at));
            at = last;
        }

        string? comment = at < line.End ? text.Substring(at, line.End - at).TrimEnd() : null;
        return new LineWords(words, line.File.Span(first, last), comment, hasOpenQuote);
    }

    private static int EndOfWord(string text, int at, int lineEnd, out bool hasOpenQuote)
    {
        char quote = NoQuote;
        for (int depth = 0; at < lineEnd; at++)
        {
            char c = text[at];
            if (quote != NoQuote)
            {
                if (c == quote) quote = NoQuote;
                else if (c == '\\' && quote != '`' && at + 1 < lineEnd) at++;
                continue;
            }

            if (c == '#' || (depth <= 0 && char.IsWhiteSpace(c))) break;
            if (c == '(') depth++;
            else if (c == ')') depth--;
            else if (c is '\'' or '"' or '`') quote = c;
        }

        hasOpenQuote = quote != NoQuote;
        return at;
    }
}
