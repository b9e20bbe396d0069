using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Runtime;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Cli.Parsing;

/// <summary>The input of <c>--tokens</c>: words parted by white space.</summary>
internal static class TokenWords
{
    private const int MaxShownLength = 40;

    public static IEnumerable<(string Word, Location Span)> Split(string text)
    {
        var lines = new LineIndex();
        for (int start = 0, end; start < text.Length; start = end + 1)
        {
            end = start;
            while (end < text.Length && !char.IsWhiteSpace(text[end])) end++;
            if (end > start) yield return (text[start..end], lines.Locate(text, new Location(start, end, 0, 0)));
        }
    }

    /// <summary>
    /// Gives an error for each word that names no token. Such a word is a slip in typing the input, so it is reported
    /// before the parse and not left to the grammar's error recovery.
    /// </summary>
    public static SyntaxError[] FindUnknown(string text, TableParser parser)
    {
        var suggester = new Suggester();
        var unknown = Split(text).Where(token => parser.Grammar.TerminalOf(token.Word) == Terminals.Undefined);
        return [.. unknown.Take(parser.MaxErrors).Select(token => ErrorFor(token.Word, token.Span))];

        SyntaxError ErrorFor(string word, Location span)
        {
            string shown = word.Length > MaxShownLength ? $"{word[..MaxShownLength]}..." : word;
            return new SyntaxError(span, word, [], $"unknown token '{shown}'; {RemedyFor(word)}");
        }

        string RemedyFor(string word)
        {
            string? lookAlike = word.Select(LookAlikes.Describe).OfType<string>().FirstOrDefault();
            if (lookAlike is not null) return $"it holds {lookAlike}";
            if (suggester.Nearest(word, parser.Grammar.Words) is { } meant) return $"did you mean {meant}?";
            return "write names, aliases or characters, parted by white space";
        }
    }
}
