using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Rewriting;
using ParserBuild.Fuzz.Targets;
using ParserBuild.Tests.Ll;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Soak;

/// <summary>Random grammars whose rules name the end of input, through all that the generator can write.</summary>
public sealed class EndOfInputSoakTests
{
    public static TheoryData<string> Algorithms => [.. AlgorithmNames.All];

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Algorithms))]
    public void Every_conflict_is_explained_and_can_be_approved(string algorithm)
    {
        int built = 0;
        Assert.All(Seeds.Take(40), seed =>
        {
            var file = new SourceFile("Test.y", RandomGrammar.CreateWithEnd(seed).ToText());
            if (WholePipeline.Run(file, AlgorithmNames.Parse(algorithm), approve: seed % 2 == 0, CancellationToken.None)) built++;
        });

        Assert.InRange(built, 25, int.MaxValue);
    }

    // Joined grammars never put a rule of their own into the accepting state, so these go to Bison one by one.
    [TheoryWith(Needs.Bison)]
    [InlineData("lalr")]
    [InlineData("ielr")]
    [InlineData("lr1")]
    public void A_start_symbol_that_can_go_on_with_the_end_has_bisons_listing(string name)
    {
        IEnumerable<RandomGrammar> grammars = Enumerable.Range(0, int.MaxValue).Select(RandomGrammar.CreateWithEnd)
            .Where(grammar => grammar.Rules.Any(rule => rule.Right is ["n0", RandomGrammar.End, ..]));
        foreach (string text in grammars.Take(Seeds.Take(10).Count()).Select(grammar => grammar.ForBisonsSplitting().ToText()))
        {
            BisonListing.AssertSame(text, text, AlgorithmNames.Parse(name).Value);
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_rewritten_grammar_has_the_same_short_sentences()
    {
        Assert.All(Seeds.Take(60), seed =>
        {
            string text = (RandomGrammar.CreateWithEnd(seed) with { Precedence = [] }).ToText();
            string printed = RewritePropertyTests.Rewrite(text, Rewrites.All, out _);
            Assert.NotNull(printed);
            Assert.Equal(Walks.Sentences(RewritePropertyTests.Read(text), 4), Walks.Sentences(RewritePropertyTests.Read(printed), 4));
        });
    }
}
