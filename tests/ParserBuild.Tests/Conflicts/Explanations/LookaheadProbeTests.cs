using ParserBuild.Core;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Conflicts.Explanations;

public class LookaheadProbeTests
{
    // The example search and the probe share no code, and one that finds two parses refutes a proof that there are none.
    [Fact]
    public void NoAmbiguousConflictIsSaidToNeedOnlyLookahead()
    {
        Algorithm[] algorithms = [Algorithm.Slr, Algorithm.Lalr, Algorithm.Ielr, Algorithm.Lr1];
        int ambiguous = 0, proven = 0;
        for (int seed = 0; seed < 500; seed++)
        {
            var options = new GeneratorOptions { Algorithm = algorithms[seed % algorithms.Length], SearchSteps = 200 };
            Compilation compilation = Pipeline.Run(RandomGrammar.Create(seed).ToText(), options);
            var probe = new LookaheadProbe(compilation.Table, mostSteps: 2_000, CancellationToken.None);
            foreach (Explanation found in compilation.Listing.Explanations)
            {
                int? tokens = probe.TokensNeeded(found.Cause.State, found.Cause.First.Terminal, found.First.IsShift ? null : found.First.Rule, found.Second.Rule);
                Assert.False(tokens is not null && found.Example is { IsAmbiguous: true }, $"seed {seed}");
                Assert.False(tokens == 1 && found.Example is { SharesPrefix: true }, $"seed {seed}");
                ambiguous += found.Example is { IsAmbiguous: true } ? 1 : 0;
                proven += tokens is null ? 0 : 1;
            }
        }

        Assert.True(ambiguous > 100 && proven > 20, $"{ambiguous} ambiguous, {proven} proven");
    }
}
