using ParserBuild.Core;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Conflicts.Explanations.Lr;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Conflicts.Explanations;

public class LookaheadProbeTests
{
    // The example search and the probe share no code, and one that finds two parses refutes a proof that there are none.
    [Fact]
    [Trait("Speed", "Slow")]
    public void No_ambiguous_conflict_is_said_to_need_only_lookahead()
    {
        Algorithm[] algorithms = [Algorithm.Slr, Algorithm.Lalr, Algorithm.Ielr, Algorithm.Lr1];
        int ambiguous = 0, proven = 0;
        for (int seed = 0; seed < 500; seed++)
        {
            Compilation compilation = Pipeline.Run(RandomGrammar.Create(seed).ToText(), algorithms[seed % algorithms.Length]);
            var probe = new LookaheadProbe(compilation.Table, maxSteps: 2_000, CancellationToken.None);
            var sets = new GrammarSets(compilation.Grammar, CancellationToken.None);
            var examples = new ExampleFinder(compilation.Table, sets) { StepsPerConflict = 200 };
            foreach (ConflictCause cause in compilation.Explanations.Select(found => found.Cause))
            {
                ParseState state = compilation.Table.States[cause.First.Place];
                Rule first = cause.Verdict.Kind.HasShift ? null : cause.First.Conflict.Rules[0];
                ConflictExample example = examples.Find(state, cause.Terminal, first, cause.Loser, CancellationToken.None);
                int? tokens = probe.TokensNeeded(state, cause.Terminal, first, cause.Loser);
                Assert.False(tokens is not null && example is { IsAmbiguous: true }, $"seed {seed}");
                Assert.False(tokens == 1 && example is { SharesPrefix: true }, $"seed {seed}");
                ambiguous += example is { IsAmbiguous: true } ? 1 : 0;
                proven += tokens is null ? 0 : 1;
            }
        }

        Assert.True(ambiguous > 100 && proven > 20, $"{ambiguous} ambiguous, {proven} proven");
    }
}
