using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Soak;

public sealed class BisonSoakTests
{
    // Starting Bison takes far longer than its work on one small grammar.
    private const int GrammarsJoined = 20;

    [TheoryWith(Needs.Bison)]
    [Trait("Speed", "Slow")]
    [InlineData("lalr", false)]
    [InlineData("ielr", false)]
    [InlineData("lr1", false)]
    [InlineData("lalr", true)]
    [InlineData("ielr", true)]
    [InlineData("lr1", true)]
    public void Joined_random_grammars_have_bisons_listing(string name, bool namesEnd)
    {
        Algorithm algorithm = AlgorithmNames.Parse(name).Value;
        foreach (int[] seeds in Seeds.Take(100).Chunk(GrammarsJoined))
        {
            RandomGrammar joined = RandomGrammar.Join(
                [.. seeds.Select(seed => namesEnd ? RandomGrammar.CreateWithEnd(seed) : RandomGrammar.Create(seed))]);
            string text = (algorithm == Algorithm.Lalr ? joined : joined.ForBisonsSplitting()).ToText();
            BisonListing.AssertSame(text, $"seeds {seeds[0]}..{seeds[^1] + 1}", algorithm);
        }
    }
}
