using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;
using Xunit.Abstractions;

namespace ParserBuild.Tests.Soak;

/// <summary>Random grammars through every algorithm, its table file and the runtime's engine.</summary>
public sealed class LanguageSoakTests(ITestOutputHelper output)
{
    // Far above what the probes need. It ends a parse that a settled conflict sends into endless empty reductions.
    private const int MaxDepth = 300;

    private static readonly Algorithm[] Algorithms =
        [Algorithm.Auto, Algorithm.Slr, Algorithm.Lalr, Algorithm.Ielr, Algorithm.Lr1, Algorithm.Nslr, Algorithm.Ll1];

    private readonly Dictionary<(Algorithm, Outcome), int> _grammars = [];
    private int _inputs;
    private int _sentences;

    private enum Outcome
    {
        Equal,
        Subset,
        Refused,
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_algorithm_accepts_the_language_or_after_a_conflict_a_part_of_it(bool namesEnd)
    {
        List<string> failures = [];
        foreach (int seed in Seeds.Take(200))
        {
            RandomGrammar grammar = namesEnd ? RandomGrammar.CreateWithEnd(seed) : RandomGrammar.Create(seed);

            // The generator warns of these, and their parsers go round on the end of input until the runtime stops them.
            if (namesEnd && Pipeline.Run(grammar.ToText()).Diagnostics.Any(found => found.Code == Codes.EndRepeated)) continue;
            Exception fault = Record.Exception(() => Check(grammar, new Random(seed)));
            if (fault is not null) failures.Add($"Seed {seed}: {fault.Message}{grammar.ToText()}");
        }

        output.WriteLine($"{_inputs} inputs, of which {_sentences} are sentences");
        string smallest = string.Join('\n', failures.OrderBy(failure => failure.Length).Take(5));
        Assert.True(failures.Count == 0, $"{failures.Count} grammars fail. The smallest:\n{smallest}");
        foreach (Algorithm algorithm in Algorithms)
        {
            var counts = Enum.GetValues<Outcome>().Select(outcome => $"{outcome} {_grammars.GetValueOrDefault((algorithm, outcome))}");
            output.WriteLine($"{algorithm.Name()}: {string.Join(", ", counts)}");
            Assert.InRange(_grammars[(algorithm, Outcome.Equal)], 40, int.MaxValue);
            Assert.InRange(_grammars[(algorithm, Outcome.Subset)], 10, int.MaxValue);
        }

        Assert.InRange(_sentences, _inputs / 20, _inputs / 2);
    }

    private void Check(RandomGrammar grammar, Random random)
    {
        string text = grammar.ToText();
        List<Probe> probes = Probes.For(Pipeline.Run(text).Grammar, grammar.Tokens, random);
        Dictionary<Algorithm, bool[]> verdicts =
            Algorithms.ToDictionary(algorithm => algorithm, algorithm => Check(text, algorithm, probes));

        // These two pairs settle their conflicts alike.
        Assert.True(verdicts[Algorithm.Auto].SequenceEqual(verdicts[Algorithm.Lalr]), "auto and lalr differ.");
        Assert.True(verdicts[Algorithm.Ielr].SequenceEqual(verdicts[Algorithm.Lr1]), "ielr and lr1 differ.");
        _inputs += probes.Count;
        _sentences += probes.Count(probe => probe.IsSentence);
    }

    /// <summary>Whether each probe is accepted; null if the algorithm refuses the grammar even with its conflicts approved.</summary>
    private bool[] Check(string text, Algorithm algorithm, List<Probe> probes)
    {
        var options = new GeneratorOptions { Algorithm = algorithm, Approve = true, SearchSteps = 0 };
        Compilation compilation = Generator.Run(new SourceFile("Test.y", text), options, CancellationToken.None);
        bool isSettled = compilation.ShiftReduce + compilation.ReduceReduce + compilation.ResolvedByPrecedence > 0;
        Outcome outcome = !compilation.Succeeded ? Outcome.Refused : isSettled ? Outcome.Subset : Outcome.Equal;
        _grammars[(algorithm, outcome)] = _grammars.GetValueOrDefault((algorithm, outcome)) + 1;
        if (outcome == Outcome.Refused) return null;

        TableParser parser = compilation.Load();
        parser.MaxDepth = MaxDepth;
        return [.. probes.Select(Accepts)];

        bool Accepts(Probe probe)
        {
            bool accepts = parser.TryParseTree(Loaded.Tokens(probe.Words), out SyntaxNode tree, out _);
            bool isWrong = accepts != probe.IsSentence && (accepts || !isSettled);
            if (isWrong) Assert.Fail($"{algorithm.Name()} {(accepts ? "accepts" : "rejects")} {probe}.");
            if (accepts && !IsDerivation(tree, compilation.Grammar, probe)) Assert.Fail($"{algorithm.Name()} gives {tree} for {probe}.");
            return accepts;
        }
    }

    private static bool IsDerivation(SyntaxNode tree, Grammar grammar, Probe probe) =>
        tree.Kind == grammar.Start.Name
        && tree.DescendantsAndSelf().Where(node => node.IsToken).Select(node => node.Kind).Reverse()
            .SkipWhile(kind => kind == grammar.End.Name).Reverse().SequenceEqual(probe.Words)
        && tree.DescendantsAndSelf().Where(node => !node.IsToken).All(node => grammar.Rules[node.Rule] is var rule
            && rule.Left.Name == node.Kind
            && rule.Right.Select(symbol => symbol.Name).SequenceEqual(node.Children.Select(child => child.Kind)));
}
