using System.Text.RegularExpressions;
using ParserBuild.Runtime;
using ParserBuild.Tests.Repair;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lexing.Extended;

public class UntilTests
{
    private const string Strings = """
        %token LONG /\[(?<n>=*)\[/ %until /\]\k<n>\]/
               RAW /(?<q>"{3,})/ %until /\k<q>/
               HERE /<<(?<tag>\w+)\n/ %until /(?im)^\k<tag>$/
               ID /\w+/
        %skip /\s+/ "/*" %until "*/"
        %%
        s: (LONG | RAW | HERE | ID | '[' | ']' | '=')* ;
        """;

    [Theory]
    [InlineData("[==[ ]] ]=] ]==] [[]] [=x", "LONG:[==[ ]] ]=] ]==] LONG:[[]] [ = ID:x")]
    [InlineData("\"\"\"\" \"\"\" \"\"\"\" a", "RAW:\"\"\"\" \"\"\" \"\"\"\" ID:a")]
    [InlineData("<<END\n END\nENDS\nend\nx <<E\nE", "HERE:<<END\n END\nENDS\nend ID:x HERE:<<E\nE")]
    [InlineData("a /*/ b */ c", "ID:a ID:c")]
    [InlineData("a\n  [=[ b ]]\n c", "2:3: unfinished token '[=[ b ]]...': the input ends")]
    [InlineData("a /* b", "1:3: unfinished token '/* b': the input ends")]
    public void A_token_runs_through_its_closer(string text, string expected) => Assert.Equal(expected, Lexed.By(Loaded.From(Strings), text).Summary);

    [Theory]
    [InlineData("a [==[ b", "1:3: ']==]' is missing, to close '[==[ b'", "a [==[ b]==]")]
    [InlineData("a /* b", "1:3: '*/' is missing, to close '/* b'", "a /* b*/")]
    [InlineData("a <<END\nb", "1:3: 'END' is missing, to close '<<END'", "a <<END\nEND\nb")]
    public void Repair_closes_a_token_as_its_opener_asks(string text, string message, string repaired)
    {
        TableParser parser = Loaded.From(Strings).UseRepair();
        Repaired result = Repaired.By(parser, text).Check(parser);
        Assert.Equal((message, repaired), (result.Messages, result.Fixed));
    }

    [Fact]
    public void A_skip_with_a_closer_is_a_comment_of_the_tree() => Assert.Equal(
        ["/* b */", "/**/"], Loaded.From(Strings).ParseTree("a /* b */ /**/ c").Comments().Select(comment => comment.Text));

    [Fact]
    [Trait("Speed", "Slow")]
    public void Random_closers_end_where_Regex_finds_them_first()
    {
        int closed = 0;
        foreach (int seed in Seeds.Take(300))
        {
            (string grammar, string opener, string closer, string[] texts) = Draw(seed);
            TableParser parser = Loaded.From(grammar);
            Regex oracle = RandomRegex.Oracle($@"\A(?>{opener})(?s:.*?)(?:{closer})");
            foreach (string text in texts)
            {
                Match expected = oracle.Match(text);
                Lexed actual = Lexed.By(parser, text);
                Assert.True(expected.Length == (actual.Errors.Count > 0 ? 0 : actual.Tokens.First().Span.Length), $"[{text}] under\n{grammar}");
                closed += expected.Success ? 1 : 0;
            }
        }

        Assert.InRange(closed, 1500, int.MaxValue);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Generated_lexers_agree_with_their_tables() => Lexed.CheckGeneratedAgree(
        Seeds.Take(8).Select(Draw).Select(each => (each.Grammar, each.Texts)).Append((Strings, ["[[a]]b/**/[=[", "<<a\nb\nA\n\"\"\"a\"\"\""])));

    // In quadratic time this would take hours.
    [Fact]
    [Trait("Speed", "Slow")]
    public void A_long_group_is_not_compared_afresh_at_each_offset()
    {
        string quotes = new('"', 1_000_000);
        string text = $"{quotes} {quotes[1..]} {quotes[1..]} {quotes}";
        Assert.Equal(text.Length, Lexed.By(Loaded.From(Strings), text).Tokens.Single().Span.Length);
    }

    private static (string Grammar, string Opener, string Closer, string[] Texts) Draw(int seed)
    {
        var random = new Random(seed);
        string opener = $"<{random.Pick("(?<n>[ab]*)", "(?<n>a*?)[ab]*", "(?:(?<n>a+)|b)*", "(?<m>a*)(?<n>[ab]*)", @"[ab]*(?<n>b*)\b", "(?<n>[ab]*?)b*")}>";
        string again = random.Pick(@"\k<n>", @"\k<n>", @"(?:\k<n>|-)", @"(?:\k<n>-)+", @"(?i:\k<n>)");
        string closer = Part() + again + Part();
        string grammar = $"%token T /{opener}/ %until /{closer}/\n%skip /(?s)./\n%%\ns: T ;";
        return (grammar, opener, closer, [.. Enumerable.Range(0, 20).Select(_ => Text())]);

        string Part() => random.Pick("", RandomRegex.Draw(random, 2), RandomRegex.Assertion(random, 2), RandomRegex.Atom(random) + "*?");

        string Text()
        {
            bool isLong = random.Next(3) == 0 && !RandomRegex.RepeatsGroup(closer);
            string tag = random.GetString("aab", random.Next(1, 4)) + (isLong ? string.Concat(Enumerable.Repeat("aab", 12)) : "");
            return $"<{tag}>{RandomRegex.Text(random, closer)}{tag[..^1]}{random.Pick(tag, tag.ToUpperInvariant(), "")}{RandomRegex.Text(random, closer)}";
        }
    }
}
