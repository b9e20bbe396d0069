using System.Globalization;
using System.Text.RegularExpressions;
using ParserBuild.Core.Frontend.Regexes;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Patterns;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lexing;

/// <summary>Holds the DFA against .NET's own regexes.</summary>
public class RegexTests
{
    private const string Letters = "aabbAB1 \né";

    private static readonly string[] Atoms =
    [
        "a", "b", "B", ".", "[ab]", "[^a]", "[A-b]", @"\d", @"\w", @"\W", @"\s",
        @"\p{Lu}", @"\P{L}", @"[\w-[b]]", @"[^\s1]", @"\u00E9", @"\n", @"\x61",
    ];

    [Fact]
    [Trait("Speed", "Slow")]
    public void Random_regexes_take_the_longest_text_that_Regex_accepts()
    {
        var random = new Random(1);
        int matches = 0;
        for (int i = 0; i < 600; i++)
        {
            string pattern = Draw(random, depth: 3);
            var oracle = new Regex($@"\A(?:{pattern})\z", RegexOptions.CultureInvariant);
            if (oracle.IsMatch("")) continue;

            Dfa dfa = DfaWalk.Of(pattern);
            AssertMinimal(dfa);
            foreach (string text in Texts(random))
            {
                int expected = Enumerable.Range(0, text.Length + 1).LastOrDefault(length => oracle.IsMatch(text.AsSpan(0, length)));
                Assert.True(expected == dfa.Match(text), $"/{pattern}/ on \"{text}\"");
                matches += Math.Sign(expected);
            }
        }

        Assert.InRange(matches, 3000, int.MaxValue);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void From_a_lazy_repetition_on_a_match_ends_where_that_of_Regex_does()
    {
        var random = new Random(2);
        for (int i = 0; i < 400; i++)
        {
            string Part() =>
                Pick(random, "", "(?:ab|a)", "(?:a|ab)", "(?:b|.a)") + Pick(random, Atoms) + Pick(random, "", "*", "+", "?", "*?", "+?");
            string lazy = Pick(random, Atoms) + Pick(random, "*?", "+?", "??", "{1,3}?");
            string pattern = lazy + string.Concat(Enumerable.Range(0, random.Next(3)).Select(_ => Part())) + Pick(random, Atoms);
            var oracle = new Regex($@"\A(?:{pattern})");
            Dfa dfa = DfaWalk.Of(pattern);
            Assert.All(Texts(random), text => Assert.True(oracle.Match(text).Length == dfa.Match(text), $"/{pattern}/ on \"{text}\""));
        }
    }

    [Theory]
    [InlineData(@"\w")]
    [InlineData(@"\s")]
    [InlineData(@"\D")]
    [InlineData(@"\p{L}")]
    [InlineData(@"[\p{Sc}\p{P}-[!-\/]]")]
    [InlineData(@"\p{IsGreek}")]
    [InlineData(@"\P{IsLatin-1Supplement}")]
    [InlineData(@"(?i)[^a-z]")]
    [InlineData(@"(?i)\p{Lu}")]
    [InlineData(@"[]a\-z\b\0\101\cA\e^/]")]
    public void A_class_has_the_members_that_Regex_gives_it(string pattern)
    {
        var oracle = new Regex(pattern, RegexOptions.CultureInvariant);
        Dfa dfa = DfaWalk.Of(pattern);
        IEnumerable<string> characters = Enumerable.Range(0, 0x10000).Select(c => $"{(char)c}");
        Assert.DoesNotContain(characters, text => !char.IsSurrogate(text[0]) && oracle.IsMatch(text) != (dfa.Match(text) == 1));
    }

    [Theory]
    [InlineData("[^\"]", "€x", 1)]
    [InlineData("[^\"]", "𝒳x", 2)]
    [InlineData(".{2}", "𝒳𝒳𝒳", 4)]
    [InlineData("𝒳+", "𝒳𝒳x", 4)]
    [InlineData(@"\p{L}+", "aЖ𝒳中1", 5)]
    [InlineData("[𝒜-𝒵]+", "𝒜𝒳𝒶", 4)]
    [InlineData(@"[\uD835\uDC9C-\uD835\uDCB5\u{1F600}\U0001F601]+", "𝒳😀😁😂", 6)]
    [InlineData("(?i)λόγος", "ΛΌΓΟΣ", 5)]
    [InlineData("(?i)ΛΌΓΟΣ", "λόγος", 5)]
    [InlineData(@"(?i)[α-ω𐐨\d]+", "Σς𐐀7a", 5)]
    [InlineData("(?i)i+", "iIİ", 2)]
    [InlineData("(?i)a(?-i)b+", "AbB", 2)]
    [InlineData(@"\/\*(?s:.*?)\*\/", "/* a\n*/ b */", 7)]
    [InlineData("<|<=|<!.*?>", "<=", 2)]
    [InlineData("<|<=|<!.*?>", "<!a>b>", 4)]
    [InlineData("(?x) a + \\  b # comment", "aa b", 4)]
    [InlineData("a(?#note)+(?<name>b){,2}", "aab{,2}", 7)]
    public void Matching_is_by_code_point(string pattern, string text, int length) => Assert.Equal(length, DfaWalk.Of(pattern).Match(text));

    [Fact]
    public void A_named_pattern_is_a_group_under_the_options_of_its_use()
    {
        Dfa dfa = DfaWalk.Of("{pair}+(?i){pair}", "%pattern pair /{one}|b/\n%pattern one /a/");
        Assert.Equal((3, 0), (dfa.Match("abBB"), dfa.Match("Bb")));
    }

    [Fact]
    public void The_categories_are_those_of_the_runtime()
    {
        string[] names = "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Zs Zl Zp Cc Cf Cs Co Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Cn".Split(' ');
        CodePointSet[] sets = Array.ConvertAll(names, UnicodeData.Category);
        Assert.DoesNotContain(Enumerable.Range(0, CodePointSet.Limit), point =>
            sets[(int)CharUnicodeInfo.GetUnicodeCategory(point)].Contains(point) != CodePointSet.All.Contains(point));
    }

    /// <summary>By Moore's refinement, no two states are alike; nor are two classes.</summary>
    private static void AssertMinimal(Dfa dfa)
    {
        int[] blocks = Array.ConvertAll(dfa.Accepts, rule => rule is null ? 0 : 1);
        for (int before = 0; before != blocks.Distinct().Count();)
        {
            before = blocks.Distinct().Count();
            string[] keys = [.. dfa.Next.Select((row, state) => $"{blocks[state]} {string.Join(' ', row.Select(next => blocks[next]))}")];
            blocks = Array.ConvertAll(keys, key => Array.IndexOf(keys, key));
        }

        Assert.Distinct(blocks);
        Assert.Distinct(Enumerable.Range(0, dfa.Alphabet.Count).Select(read => string.Join(' ', dfa.Next.Select(row => row[read]))));
    }

    private static IEnumerable<string> Texts(Random random) =>
        Enumerable.Range(0, 60).Select(_ => random.GetString(Letters, random.Next(1, 8)));

    private static string Pick(Random random, params string[] choices) => choices[random.Next(choices.Length)];

    private static string Draw(Random random, int depth) => (depth == 0 ? 0 : random.Next(8)) switch
    {
        0 => Pick(random, Atoms),
        1 or 2 or 3 => Draw(random, depth - 1) + Draw(random, depth - 1),
        4 => $"({Draw(random, depth - 1)}|{Draw(random, depth - 1)})",
        5 => $"(?{Pick(random, "i", "s", "-i", "is")}:{Draw(random, depth - 1)})",
        _ => $"(?:{Draw(random, depth - 1)}){Pick(random, "*", "+", "?", "{2}", "{1,3}", "{2,}", "{0,2}")}",
    };
}
