using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Runtime;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Cli.Parsing;

/// <summary>The input of <c>--tokens</c>: words parted by white space.</summary>
internal static class TokenWords
{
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

    /// <summary>An error for each word that names no token. It is a slip in typing the input, so the grammar's recovery does not get it.</summary>
    public static SyntaxError[] FindUnknown(string text, TableParser parser)
    {
        var suggester = new Suggester();
        return [.. Split(text).Where(token => parser.Grammar.TerminalOf(token.Word) == Terminals.Undefined).Take(parser.MaxErrors).Select(token =>
        {
            const int MaxShown = 40;
            string shown = token.Word.Length > MaxShown ? $"{token.Word[..MaxShown]}..." : token.Word;
            string remedy = token.Word.Select(LookAlikes.Describe).OfType<string>().FirstOrDefault() is { } pasted ? $"it holds {pasted}"
                : suggester.Nearest(token.Word, parser.Grammar.Words) is { } meant ? $"did you mean {meant}?"
                : "write names, aliases or characters, parted by white space";
            return new SyntaxError(token.Span, token.Word, [], $"unknown token '{shown}'; {remedy}");
        })];
    }
}
