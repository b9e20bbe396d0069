using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Soak;

public sealed class BisonSoakTests
{
    [TheoryWith(Needs.Bison)]
    [InlineData("lalr", 140)]
    [InlineData("ielr", 80)]
    [InlineData("lr1", 30)]
    public void RandomListingsAreBisons(string name, int grammars)
    {
        Algorithm algorithm = AlgorithmNames.Parse(name).Value;
        foreach (int seed in Seeds.Take(grammars))
        {
            RandomGrammar grammar = RandomGrammar.Create(seed);
            string text = (algorithm == Algorithm.Lalr ? grammar : grammar.ForBisonsSplitting()).ToText();
            BisonListing.AssertSame(text, $"{text}seed {seed}", algorithm);
        }
    }
}
