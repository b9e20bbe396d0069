using System.Text.RegularExpressions;
using ParserBuild.Testing;

namespace Benchmarks.Inputs;

/// <summary>A valid document with one token deleted, inserted or replaced. It may still be valid.</summary>
/// <param name="Lost">For a deletion, the text of the token in lower case.</param>
internal sealed record Mutant(string Text, string? Lost)
{
    private const int BytesOfDocument = 10_000;

    // The first group matches what the lexer skips, and the rest a token.
    private static readonly Dictionary<string, Regex> Lexers = new()
    {
        ["lua"] = new("""
            (\s+ | --\[(?<level>=*)\[.*?\]\k<level>\] | --[^\n]*) | \[(?<level>=*)\[.*?\]\k<level>\] | "(?:[^"\\]|\\.)*" | '(?:[^'\\]|\\.)*'
            | \d(?:[eE][-+]|\.(?!\.)|\w)* | \w+ | \.\.\.? | [<>=~]= | << | >> | // | :: | .
            """, RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline),
        ["pascal"] = new("""
            (\s+ | (?:\{|\(\*).*?(?:\}|\*\))) | '(?:[^']|'')+' | \d+(?:\.\d+)?(?:[eE][-+]?\d+)? | \w+ | \.\. | [<>:]= | <> | \(\. | \.\) | .
            """, RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline),
        ["json"] = new("""(\s+) | "(?:[^"\\]|\\.)*" | [-+.\w]+ | .""", RegexOptions.IgnorePatternWhitespace),
    };

    // Nothing can tell which operator or constant was lost, so those are not among them.
    private static readonly Dictionary<string, Regex> ClosersAndKeywords = new()
    {
        ["lua"] = new(@"^([)\]}]|do|else|elseif|end|for|function|goto|if|in|local|repeat|return|then|until|while)$"),
        ["pascal"] = new(@"(?i)^([)\]]|array|begin|case|const|do|downto|else|end|file|for|function|goto|if|label|of|packed|procedure"
            + "|program|record|repeat|set|then|to|type|until|var|while|with)$"),
        ["json"] = new(@"^[\]}]$"),
    };

    /// <summary>Makes mutants of each of the three kinds in turn. A new token is one from elsewhere in the document.</summary>
    public static IEnumerable<Mutant> OfAnyToken(Workload workload, int count) => Make(workload, count, _ => true, kinds: 3);

    public static IEnumerable<Mutant> WithoutCloserOrKeyword(Workload workload, int count) =>
        Make(workload, count, ClosersAndKeywords[workload.Key].IsMatch, kinds: 1);

    private static IEnumerable<Mutant> Make(Workload workload, int count, Func<string, bool> isChosen, int kinds)
    {
        var random = new Random(1);
        (string Text, Match[] Tokens)[] originals = [.. Originals(workload).Select(text => (text, TokensOf(workload, text)))];
        for (int made = 0; made < count;)
        {
            (string text, Match[] tokens) = originals[random.Next(originals.Length)];
            Match token = tokens[random.Next(tokens.Length)];
            if (!isChosen(token.Value)) continue;

            string other = tokens[random.Next(tokens.Length)].Value;
            (string before, string after) = (text[..token.Index], text[(token.Index + token.Length)..]);
            yield return (made++ % kinds) switch
            {
                0 => new Mutant($"{before} {after}", token.Value.ToLowerInvariant()),
                1 => new Mutant($"{before} {other} {token.Value}{after}", Lost: null),
                _ => new Mutant($"{before} {other} {after}", Lost: null),
            };
        }
    }

    private static Match[] TokensOf(Workload workload, string text) =>
        [.. Lexers[workload.Key].Matches(text).Where(match => !match.Groups[1].Success)];

    private static IEnumerable<string> Originals(Workload workload) => workload.Key switch
    {
        "lua" => Workload.Penlight(),
        "pascal" => Enumerable.Range(0, 40).Select(seed => PascalPrograms.Valid(seed, BytesOfDocument)),
        _ => Enumerable.Range(0, 40).Select(seed => JsonText.Generate(BytesOfDocument, seed)),
    };
}
