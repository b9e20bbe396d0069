using System.Text.RegularExpressions;

namespace ParserBuild.Tests.Compiled;

/// <param name="Name"><c>$end</c> at the end, and <c>$undefined</c> for text that is no token.</param>
internal readonly record struct PlainToken(string Name, int Start, int End);

/// <summary>Tries every spelling at every place, with <see cref="Regex"/>.</summary>
internal sealed class PlainLexer(RandomLanguage language)
{
    // A literal wins a tie, so literals come first.
    private readonly (string Name, Regex Pattern)[] _tokens =
    [
        .. language.Spellings.OrderByDescending(token => token.Value.IsLiteral)
            .Select(token => (token.Key, Anchored(token.Value.IsLiteral ? Regex.Escape(token.Value.Pattern) : token.Value.Pattern))),
        (null, Anchored(Spelling.Skipped)),
    ];

    /// <summary>The tokens up to the end, or up to and with the first text that is none.</summary>
    public List<PlainToken> Tokenize(string text)
    {
        List<PlainToken> tokens = [];
        for (int at = 0; at < text.Length;)
        {
            var matches = _tokens.Select(token => (token.Name, token.Pattern.Match(text, at).Length));
            (string name, int length) = matches.MaxBy(match => match.Length);
            if (length == 0) return [.. tokens, new PlainToken("$undefined", at, at)];
            if (name is not null) tokens.Add(new PlainToken(name, at, at + length));
            at += length;
        }

        return [.. tokens, new PlainToken("$end", text.Length, text.Length)];
    }

    private static Regex Anchored(string pattern) => new($@"\G(?:{pattern})");
}
