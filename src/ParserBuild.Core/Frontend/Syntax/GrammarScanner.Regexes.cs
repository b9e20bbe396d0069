using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Frontend.Syntax;

// Regexes, and the ways in which those who know lex or JavaScript miswrite them.
internal sealed partial class GrammarScanner
{
    private const string RegexFlags = "gimnsuxy";

    // Whether the scanner is in a declaration that takes regexes, and no labels or groups.
    private bool _takesRegexes;

    /// <summary>
    /// Finds a comment, later on the line, that looks like an unescaped regex for comments, such as <c>//.*/</c>.
    /// Returns its opener.
    /// </summary>
    public SourceSpan? FindCommentLikeRegex(int index)
    {
        while (At(index) is ' ' or '\t') index++;
        if (!AtComment(index)) return null;

        int body = index;
        while (At(body) is '/' or '*' or '\\' or '(') body++;
        bool goesOnAsRegex = (At(body), At(body + 1)) is ('.', '*' or '+' or '|') or ('[', '^' or '\\') or ('?', 's');
        return goesOnAsRegex ? file.Span(index, index + 2) : null;
    }

    /// <summary>
    /// Takes a regex, which ends at the first slash outside a class. If the line has none, it ends at the first slash
    /// inside one, so that the error is about the unclosed class.
    /// </summary>
    private Token? ScanRegex()
    {
        int? firstSlash = null;
        int classStart = -1;
        int index = _position + 1;
        for (; !AtLineEnd(index); index++)
        {
            char c = _text[index];
            if (c == '/' && classStart < 0) return TakeRegex(index + 1);
            if (c == '/') firstSlash ??= index;
            else if (c == '\\' && !AtLineEnd(index + 1)) index++;
            else if (c == '[' && classStart < 0) classStart = At(index + 1) == '^' ? index + 2 : index + 1;
            else if (c == ']' && index != classStart) classStart = -1;
        }

        if (firstSlash is { } slash) return TakeRegex(slash + 1);
        return Reject(
            Codes.NotClosed,
            index,
            "This regex is not closed on its line.",
            "Add the missing '/', or write '/' in quotes for the token. A slash in a regex is written \\/.");
    }

    private Token TakeRegex(int end)
    {
        Token regex = Take(TokenKind.Regex, end);
        diagnostics.DoubtLookAlike(regex.Span, c => LookAlikes.IsSpace(c) || LookAlikes.IsCurlyQuote(c));

        int flagsEnd = end;
        while (RegexFlags.IndexOf(At(flagsEnd)) >= 0) flagsEnd++;
        if (flagsEnd > end && !Letters.ContinuesName(_text, flagsEnd))
        {
            Reject(
                Codes.UnexpectedToken,
                flagsEnd,
                "A regex takes no flags after it.",
                "Put the options inside, as in /(?i)select/, or put a space before a name.");
        }
        else if (At(end) == '/' && !AtComment(end))
        {
            diagnostics.Report(
                Codes.UnexpectedToken,
                file.Span(end - 1, end + 1),
                "These slashes end one regex and begin another.",
                @"Write \/\/ to match them, or put a space between them.");
        }

        return regex;
    }

    /// <summary>Reports a regex without slashes. It still counts as one, so that it causes no further errors.</summary>
    private Token ScanBareRegex()
    {
        int end = _position;
        for (bool inClass = false; !AtLineEnd(end) && (inClass || !char.IsWhiteSpace(_text[end])); end++)
        {
            if (_text[end] == '\\' && !AtLineEnd(end + 1)) end++;
            else if (_text[end] is '[' or ']') inClass = _text[end] == '[';
        }

        Token regex = Take(TokenKind.Regex, end);
        string slashed = $"/{regex.Text}/";
        Fix? fix = regex.Text.IndexOf('/') < 0 ? Fix.Replacing(regex.Span, slashed) : null;
        diagnostics.Report(
            Codes.UnexpectedToken,
            regex.Span,
            "A regex must stand between slashes.",
            $"Write {slashed}.",
            fix: fix);
        return regex;
    }
}
