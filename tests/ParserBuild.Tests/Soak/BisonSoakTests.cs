using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Soak;

public sealed class BisonSoakTests
{
    // Starting Bison takes far longer than its work on one small grammar.
    private const int GrammarsJoined = 20;

    [TheoryWith(Needs.Bison)]
    [InlineData("lalr")]
    [InlineData("ielr")]
    [InlineData("lr1")]
    public void JoinedRandomGrammarsHaveBisonsListing(string name)
    {
        Algorithm algorithm = AlgorithmNames.Parse(name).Value;
        foreach (int[] seeds in Seeds.Take(100).Chunk(GrammarsJoined))
        {
            RandomGrammar joined = RandomGrammar.Join([.. seeds.Select(RandomGrammar.Create)]);
            string text = (algorithm == Algorithm.Lalr ? joined : joined.ForBisonsSplitting()).ToText();
            BisonListing.AssertSame(text, $"seeds {seeds[0]}..{seeds[^1] + 1}", algorithm);
        }
    }
}
