using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;
using Xunit.Abstractions;

namespace ParserBuild.Tests.Conflicts.Examples;

public class ExamplePropertyTests(ITestOutputHelper output)
{
    private const int Longest = 5;

    private static readonly Algorithm[] Algorithms = [Algorithm.Slr, Algorithm.Lalr, Algorithm.Ielr, Algorithm.Lr1, Algorithm.Lalr];

    [Theory]
    [MemberData(nameof(Textbook.Names), MemberType = typeof(Textbook))]
    public void Textbook_examples_are_valid_and_shortest(string name)
    {
        foreach (Algorithm algorithm in Algorithms) CheckAgainstBruteForce(Pipeline.Run(Textbook.All[name].Text, algorithm).Table);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Random_examples_are_valid_and_shortest()
    {
        int ambiguous = 0;

        // In grammar 876 precedence makes what can follow a phrase depend on how it begins.
        Assert.All(Enumerable.Range(0, 260).Append(876), seed =>
        {
            Algorithm algorithm = Algorithms[seed % Algorithms.Length];
            ambiguous += CheckAgainstBruteForce(Pipeline.Run(RandomGrammar.Create(seed).ToText(), algorithm).Table);
        });

        Assert.True(ambiguous > 200, $"Only {ambiguous} ambiguities were compared.");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Examples_are_valid_and_shortest_where_rules_name_the_end_of_input()
    {
        int ambiguous = 0;
        int onEnd = 0;
        Assert.All(Seeds.Take(200), seed =>
        {
            ParseTable table = Pipeline.Run(RandomGrammar.CreateWithEnd(seed).ToText(), Algorithms[seed % Algorithms.Length]).Table;
            ambiguous += CheckAgainstBruteForce(table);
            onEnd += table.Conflicts.Count(conflict => conflict.HasShift && conflict.Terminal == table.Grammar.End);
        });

        output.WriteLine($"{ambiguous} ambiguities compared; {onEnd} shift/reduce conflicts on the end of input");
        Assert.InRange(ambiguous, 150, int.MaxValue);
        Assert.InRange(onEnd, 100, int.MaxValue);
    }

    [TheoryWith(Needs.ReferenceData)]
    [Trait("Speed", "Slow")]
    [InlineData("awk", 116, 11)]
    [InlineData("gppg", 1, 0)]
    [InlineData("mcs", 162, 0)]
    [InlineData("mono_xpath", 43, 0)]
    [InlineData("mysql", 111, 0)]
    [InlineData("pascalabc", 172, 0)]
    [InlineData("word_expression", 194, 0)]
    public void Every_conflict_of_a_real_grammar_has_a_valid_example(string name, int fewestAmbiguous, int blocked)
    {
        ParseTable table = Pipeline.Run(File.ReadAllText(Repository.ReferenceData("corpus", $"{name}.y")), Algorithm.Lalr).Table;
        ExampleFinder finder = Clash.Finder(table);
        var checker = new ExampleChecker(table, expandsLeaves: false);
        List<Clash> clashes = Clash.AllOf(table);
        int ambiguous = 0;
        foreach (Clash clash in clashes)
        {
            if (clash.FindWith(finder) is not { } example)
            {
                // In awk, reducing the right side of "a ~ /b/" to a pattern leads to a state where a second comparison is an error.
                Assert.Equal((false, Associativity.NonAssociative), (finder.GaveUp, clash.Terminal.Precedence.Associativity));
                blocked--;
                continue;
            }

            checker.Check(clash, example);
            if (example.IsAmbiguous) ambiguous++;
        }

        output.WriteLine($"{name}: {ambiguous} of {clashes.Count} are ambiguous");
        Assert.Equal(0, blocked);
        Assert.InRange(ambiguous, fewestAmbiguous, clashes.Count);
    }

    /// <summary>Returns the number of ambiguities that brute force found too.</summary>
    private static int CheckAgainstBruteForce(ParseTable table)
    {
        List<Clash> clashes = Clash.AllOf(table);
        if (clashes.Count == 0) return 0;
        ExampleFinder finder = Clash.Finder(table, stepsPerConflict: 2000);
        var checker = new ExampleChecker(table, expandsLeaves: true);
        var bruteForce = new BruteForce(table, Longest);
        int compared = 0;
        foreach (Clash clash in clashes.Where((_, i) => i % ((clashes.Count / 8) + 1) == 0))
        {
            if (clash.FindWith(finder) is not { } example)
            {
                Assert.False(
                    finder.GaveUp || bruteForce.TakesBothActions(clash),
                    $"No example of {clash} (gave up: {finder.GaveUp}) in\n{string.Join('\n', table.Grammar.Rules.AsEnumerable())}");
                continue;
            }

            checker.Check(clash, example);
            if (bruteForce.Ambiguity(clash) is { } length && example.IsExhaustive)
            {
                bool isAsShort = example.IsAmbiguous && Math.Max(example.First.Length, example.Second.Length) <= length;
                Assert.True(isAsShort, $"{clash} has an ambiguity of length {length}");
                compared++;
            }
            else if (!example.IsAmbiguous && bruteForce.SharedPrefix(clash) is { } total)
            {
                Assert.True(
                    example.SharesPrefix && example.First.Length + example.Second.Length <= total,
                    $"{clash} has a pair of length {total}");
            }
        }

        return compared;
    }
}
