using ParserBuild.Core;
using ParserBuild.Core.BackEnds;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;
using Xunit.Abstractions;

namespace ParserBuild.Tests.Nslr;

public class SoundnessPropertyTests(ITestOutputHelper output)
{
    private const int Longest = 5;

    internal static readonly string[] Texts = [.. Enumerable.Range(0, Longest + 1).SelectMany(TextsOf)];

    private readonly Dictionary<string, int> _seen = [];

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("nslr", 4_000)]
    [InlineData("slr", 1_500)]
    [InlineData("lalr", 2_500)]
    [InlineData("auto", 2_500)]
    public void An_accepted_grammar_gets_its_language_and_its_trees(string algorithm, int grammars)
    {
        bool favoursLalr = algorithm is "lalr" or "auto";
        foreach (int seed in Seeds.Take(grammars))
        {
            // One grammar in three has its conflicts approved.
            int? budget = seed % 3 == 0 ? 4 : null;
            var options = new GeneratorOptions
            {
                Algorithm = AlgorithmNames.Parse(algorithm),
                ShiftReduceBudget = budget,
                ReduceReduceBudget = budget,
                SearchSteps = 0,
            };
            string text = RandomRestrictedGrammar.Create(seed, favoursExpansion: algorithm == "nslr", favoursLalr);
            Compilation compilation = Generator.Run(new SourceFile("Test.y", text), options, CancellationToken.None);
            if (compilation is { Succeeded: true, BackEnd: NslrBackEnd }) Check(compilation, $"seed {seed}:\n{text}");
        }

        output.WriteLine(string.Join(", ", _seen.Select(pair => $"{pair.Key}: {pair.Value}")));
        string[] expandedKinds = algorithm == "nslr" ? ["expanded", "expanded and excluded", "expanded and restricted"] : [];
        string[] kinds = ["excluded", "restricted", "settled", .. expandedKinds];
        if (favoursLalr) kinds = [.. kinds, "beyond SLR and excluded", "beyond SLR and restricted"];
        Assert.All(kinds, kind => Assert.InRange(_seen.GetValueOrDefault(kind), kind.Contains(' ') ? 5 : 25, int.MaxValue));
    }

    [Fact]
    public void A_token_grammar_that_precedence_settles_parses_as_under_slr()
    {
        int compared = 0;
        for (int seed = 0; seed < 600; seed++)
        {
            // A two-stack parser does not recover.
            string text = RandomGrammar.Create(seed).ToText().Replace("error", "'e'", StringComparison.Ordinal);
            Compilation slr = Pipeline.Run(text, Algorithm.Slr);
            if (!slr.Succeeded || slr.ResolvedByPrecedence == 0) continue;
            var asNslr = new GeneratorOptions { Algorithm = Algorithm.Nslr };
            Compilation nslr = Generator.Run(new SourceFile("Test.y", text), asNslr, CancellationToken.None);
            if (nslr.Diagnostics.Any(diagnostic => diagnostic.Code.Id is "PB3101" or "PB3104")) continue;
            Assert.True(nslr.Succeeded, text);
            Assert.Equal((slr.States, slr.ResolvedByPrecedence), (nslr.States, nslr.ResolvedByPrecedence));
            Assert.DoesNotContain(NslrWalk.TableOf(nslr).States, state => state.IsExpanded);
            compared++;
        }

        Assert.InRange(compared, 5, int.MaxValue);
    }

    private static IEnumerable<string> TextsOf(int length) =>
        length == 0 ? [""] : TextsOf(length - 1).SelectMany(text => "abc".Select(last => text + last));

    private void Check(Compilation compilation, string context)
    {
        Grammar grammar = compilation.Grammar;
        ILookup<string, string> defined = new DefinedTrees(grammar).UpTo(Longest);
        (NslrWalk parser, NslrWalk compressed) = (NslrWalk.Of(compilation), NslrWalk.OfCompressed(compilation));

        // Settling a conflict may lose sentences and trees, but must never add one.
        bool isSettled = compilation.ShiftReduce + compilation.ReduceReduce + compilation.ResolvedByPrecedence > 0;
        foreach (string text in Texts)
        {
            string tree = parser.Parse(text);
            bool isRight = isSettled
                ? tree is null || defined[text].Contains(tree)
                : defined[text].SequenceEqual(tree is null ? [] : [tree]);
            if (!isRight) Assert.Fail($"\"{text}\" gives {tree ?? "no tree"}, not [{string.Join(", ", defined[text])}]; {context}");
            if ((compressed.Parse(text) is null) != (tree is null)) Assert.Fail($"Compression changes \"{text}\"; {context}");
        }

        int trees = defined.Sum(sentence => sentence.Count());
        bool isExpanded = NslrWalk.TableOf(compilation).States.Any(state => state.Expansion.Length > 0);
        bool isExcluded = grammar.Exclusions.Count > 0 && Differs(new DefinedTrees(grammar, excludes: false));
        bool isRestricted = grammar.Restrictions.Count > 0 && Differs(new DefinedTrees(grammar, restricts: false));
        Count(isSettled ? "settled" : "exact", true);
        Count("expanded", isExpanded && !isSettled);
        Count("excluded", isExcluded && !isSettled);
        Count("restricted", isRestricted && !isSettled);
        Count("beyond SLR and excluded", NslrWalk.TableOf(compilation).AvoidsSlrClash && isExcluded && !isSettled);
        Count("beyond SLR and restricted", NslrWalk.TableOf(compilation).AvoidsSlrClash && isRestricted && !isSettled);
        Count("expanded and excluded", isExpanded && isExcluded);
        Count("expanded and restricted", isExpanded && isRestricted);

        bool Differs(DefinedTrees other) => other.UpTo(Longest).Sum(sentence => sentence.Count()) != trees;
    }

    private void Count(string kind, bool applies) => _seen[kind] = _seen.GetValueOrDefault(kind) + (applies ? 1 : 0);
}
