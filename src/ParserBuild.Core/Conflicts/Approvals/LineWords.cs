using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Conflicts.Approvals;

/// <summary>A line of an approval file, cut into words and a comment. Inside quotes, spaces and '#' are part of the word, as are spaces inside parentheses.</summary>
/// <param name="Span">From the first word to the last.</param>
internal sealed record LineWords(List<string> Words, SourceSpan Span, string? Comment, bool HasOpenQuote)
{
    /// <summary>A symbol's name as one word. A regex, a class or a name in a <c>.soap</c> file may hold any character, and then goes in backquotes.</summary>
    public static string AsWord(string name)
    {
        var line = new SourceFile(path: "", name + " .");
        bool isMark = name is "." or "{}" or "%empty" or ['`', ..] or ['(', >= '0' and <= '9', ..];
        return !isMark && Split(line.Span(0, line.Text.Length)).Words is [var word, "."] && word == name ? name : $"`{name.Replace("`", "``")}`";
    }

    public static LineWords Split(SourceSpan line)
    {
        string text = line.File.Text;
        List<string> words = [];
        int first = line.Start, last = line.Start, at = line.Start;
        char quote = '\0';
        while (at < line.End && text[at] != '#')
        {
            if (char.IsWhiteSpace(text[at]))
            {
                at++;
                continue;
            }

            int start = at;
            for (int depth = 0; at < line.End && (quote != '\0' || !(text[at] == '#' || (depth <= 0 && char.IsWhiteSpace(text[at])))); at++)
            {
                if (quote == '\0' && text[at] is '(' or ')') depth += text[at] == '(' ? 1 : -1;
                if (quote == '\0') quote = text[at] is '\'' or '"' or '`' ? text[at] : '\0';
                else if (text[at] == quote) quote = '\0';
                else if (text[at] == '\\' && quote != '`' && at + 1 < line.End) at++;
            }

            if (words.Count == 0) first = start;
            last = at;
            words.Add(text.Substring(start, at - start));
        }

        string? comment = at < line.End ? text.Substring(at, line.End - at).TrimEnd() : null;
        return new LineWords(words, line.File.Span(first, last), comment, HasOpenQuote: quote != '\0');
    }
}
