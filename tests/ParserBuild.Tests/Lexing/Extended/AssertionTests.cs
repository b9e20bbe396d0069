using System.Text.RegularExpressions;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lexing.Extended;

/// <summary>Lookaheads and anchors, held against .NET's own regexes.</summary>
public class AssertionTests
{
    [Fact]
    [Trait("Speed", "Slow")]
    public void Random_lexers_take_the_longest_match_that_Regex_finds()
    {
        int conditionalTokens = 0;
        foreach (int seed in Seeds.Take(250))
        {
            (string grammar, string[] patterns, string[] texts) = Draw(seed);
            TableParser parser = Loaded.From(grammar);
            Dictionary<(string, int), Regex> known = [];
            foreach (string text in texts)
            {
                List<string> expected = [];
                for (int start = 0, end; start < text.Length; start = end)
                {
                    int[] ends = Array.ConvertAll(patterns, pattern => RandomRegex.LongestMatch(pattern, text, start, known));
                    int winner = Array.IndexOf(ends, end = ends.Max());
                    expected.Add($"T{winner}:{text[start..end]}");
                    conditionalTokens += winner < 2 ? 1 : 0;
                }

                Assert.True(string.Join(' ', expected) == Lexed.By(parser, text).Summary, $"[{text}] should be {string.Join(' ', expected)} under\n{grammar}");
            }
        }

        Assert.InRange(conditionalTokens, 2000, int.MaxValue);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Generated_lexers_agree_with_their_tables() =>
        Lexed.CheckGeneratedAgree(Seeds.Take(30).Select(Draw).Select(each => (each.Grammar, each.Texts)));

    [Fact]
    [Trait("Speed", "Slow")]
    public void From_a_lazy_repetition_on_a_match_ends_where_that_of_Regex_does()
    {
        foreach (int seed in Seeds.Take(250))
        {
            var random = new Random(seed);
            string lazy = RandomRegex.Atom(random) + random.Pick("*?", "+?", "{1,3}?");
            string pattern = lazy + random.Pick("", RandomRegex.Assertion(random, 2)) + RandomRegex.Atom(random) + RandomRegex.Assertion(random, 3);
            TableParser parser = Loaded.From(GrammarOf([pattern, "(?s)."]));
            Regex oracle = RandomRegex.Oracle($@"\A(?:{pattern})");
            foreach (string text in Enumerable.Range(0, 30).Select(_ => RandomRegex.Text(random, pattern)))
            {
                SyntaxNode first = Lexed.By(parser, text).Tokens.First();
                Assert.True(oracle.Match(text).Length == (first.Kind == "T0" ? first.Span.Length : 0), $"/{pattern}/ on [{text}]");
            }
        }
    }

    [Theory]
    [InlineData(@"\w\b", "𝒳𝒴 x", "T1:𝒳 T0:𝒴 T1:  T0:x")]
    [InlineData(@"\b\w", "𝒳𝒴 x", "T0:𝒳 T1:𝒴 T1:  T0:x")]
    [InlineData(@"\W+\B", "a  b", "T1:a T0:  T1:  T1:b")]
    [InlineData(@"\A#", "\uFEFF##", "T1:\uFEFF T0:# T1:#")]
    public void Anchors_hold_where_Regex_is_no_guide(string pattern, string text, string tokens) =>
        Assert.Equal(tokens, Lexed.By(Loaded.From(GrammarOf([pattern, "(?s)."])), text).Summary);

    [Fact]
    public void Half_a_surrogate_pair_is_not_the_end_of_the_text() =>
        Assert.Equal("1:1: unexpected character 'a', expected T0 or end of input", Lexed.By(Loaded.From(GrammarOf([@"a\z"])), "a\uD800").Summary);

    // In quadratic time each of these would take many minutes.
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("a(?=a*b)", "", 400_000)]
    [InlineData("a(?=a*b)", "b", 400_001)]
    [InlineData("a(?!(aa)*b)", "b", 400_001)]
    [InlineData("a+(?=a*b)", "", 400_000)]
    [InlineData(@"a+\B$", "", 400_000)]
    public void A_long_lookahead_is_not_read_again_for_each_token(string pattern, string ending, int tokens) =>
        Assert.Equal(tokens, Loaded.From(GrammarOf([pattern, "."])).ParseTree(new string('a', 400_000) + ending).Walk().Count(node => node.IsToken));

    private static string GrammarOf(string[] patterns) =>
        $"{string.Concat(patterns.Select((pattern, i) => $"%token T{i} /{pattern}/\n"))}%%\ns: ({string.Join(" | ", patterns.Select((_, i) => $"T{i}"))})* ;";

    private static (string Grammar, string[] Patterns, string[] Texts) Draw(int seed)
    {
        var random = new Random(seed);
        string[] patterns = [Token(), Token(), random.Pick("[ab]+", @"\s+", "a", "ab|a-"), "(?s)."];
        return (GrammarOf(patterns), patterns, [.. Enumerable.Range(0, 25).Select(_ => RandomRegex.Text(random, string.Concat(patterns)))]);

        string Token() => random.Next(3) switch
        {
            0 => RandomRegex.Assertion(random, 2) + RandomRegex.Atom(random) + RandomRegex.Draw(random, 2),
            1 => RandomRegex.Atom(random) + random.Pick("", "+") + RandomRegex.Assertion(random, 3),
            _ => RandomRegex.Draw(random, 3) + RandomRegex.Atom(random) + RandomRegex.Assertion(random, 2),
        };
    }
}
