using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Conflicts.Examples;

public class ExampleFinderTests
{
    [Theory]
    [InlineData("%% e: e '+' e | 'n';", "e '+' e . '+' e")]
    [InlineData("%token IF ELSE %% s: IF s | IF s ELSE s | 'x';", "IF IF s . ELSE s")]
    [InlineData("%% s: a | b; a: %empty; b: %empty;", ". $end")]
    [InlineData("%% s: s | 'x';", "s . $end")]
    [InlineData("%% s: s s | 'x' | %empty;", ". 'x'")]
    [InlineData("%left '+' %% e: e '+' e | '-' e | 'n';", "'-' e . '+' e")]
    [InlineData("%% s: a 'x' c | b 'x' 'y' 'z'; a: 'w'; b: 'w'; c: 'y' d; d: 'z';", "'w' . 'x' 'y' 'z'")]
    public void An_ambiguity_is_one_shortest_sentence(string grammar, string sentence)
    {
        ConflictExample example = FirstExample(grammar);

        Assert.True(example.IsAmbiguous && example.IsExhaustive);
        Assert.Equal((sentence, sentence), Sentences(example));
    }

    [Theory]
    [InlineData("%% s: a 'x' 'y' | b 'x' 'z'; a: 'w'; b: 'w';", "'w' . 'x' 'y'", "'w' . 'x' 'z'")]
    [InlineData("%% s: 'a' { } 'b' 'c' | 'a' 'b' 'd';", "'a' . 'b' 'd'", "'a' . 'b' 'c'")]
    public void A_need_for_lookahead_is_two_sentences_with_one_prefix(string grammar, string first, string second)
    {
        ConflictExample example = FirstExample(grammar);

        Assert.Equal((false, true, true), (example.IsAmbiguous, example.SharesPrefix, example.IsExhaustive));
        Assert.Equal((first, second), Sentences(example));
    }

    [Theory]
    [InlineData("a: 'c'; b: 'c';")]
    [InlineData("a: 'c' | 'r' a; b: 'c' | 'r' b;")]
    public void An_artefact_of_lalr_has_two_prefixes(string rules)
    {
        ConflictExample example = FirstExample($"%% s: 'a' a 'd' | 'b' b 'd' | 'a' b 'e' | 'b' a 'e'; {rules}");

        Assert.Equal((false, true), (example.SharesPrefix, example.IsExhaustive));
        Assert.Equal(("'a' 'c' . 'd'", "'b' 'c' . 'd'"), Sentences(example));
    }

    [Fact]
    public void An_artefact_of_slr_has_no_example()
    {
        ParseTable table = Pipeline.Run(Textbook.All["lalr_not_slr"].Text, Algorithm.Slr).Table;
        ExampleFinder finder = Clash.Finder(table);

        Assert.Null(Assert.Single(Clash.AllOf(table)).FindWith(finder));
        Assert.False(finder.GaveUp);
    }

    [Fact]
    public void A_leaf_that_precedence_forbids_is_not_used()
    {
        // After 'x' the parser always shifts '+', so no input is p '+'.
        const string Rules = "%% s: p '+' t | 'l' 'l' 'l' t; p: 'x' | 'x' '+' 'x' p; t: a | b; a: 'w'; b: 'w';";

        Assert.Equal("'l' 'l' 'l' 'w' . $end", Sentences(FirstExample($"%left 'x' %left '+' {Rules}")).First);
    }

    [Fact]
    public void Without_steps_an_ambiguity_is_still_two_sentences()
    {
        ParseTable table = Pipeline.Run("%% e: e '+' e | 'n';", Algorithm.Lalr).Table;
        ConflictExample example = Clash.AllOf(table)[0].FindWith(Clash.Finder(table, stepsPerConflict: 0));

        Assert.Equal((false, true, false), (example.IsAmbiguous, example.SharesPrefix, example.IsExhaustive));
    }

    [Fact]
    public void The_total_budget_shortens_later_searches()
    {
        ParseTable table = Pipeline.Run("%% e: e '+' e | 'n';", Algorithm.Lalr).Table;
        var finder = new ExampleFinder(table, Clash.SetsOf(table)) { StepsPerConflict = 100, TotalSteps = 1 };
        Clash clash = Clash.AllOf(table)[0];

        Assert.Equal((true, false), (clash.FindWith(finder).IsAmbiguous, clash.FindWith(finder).IsAmbiguous));
    }

    [Fact]
    public void A_search_can_be_cancelled()
    {
        ParseTable table = Pipeline.Run("%% e: e '+' e | 'n';", Algorithm.Lalr).Table;
        ExampleFinder finder = Clash.Finder(table);
        Clash clash = Clash.AllOf(table)[0];
        Assert.NotNull(clash.FindWith(finder));

        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => finder.Find(clash.State, clash.Terminal, null, clash.Second, cancelled));
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("", 50_000)]
    [InlineData("'(' ", 10_000)]
    public void A_long_chain_of_rules_overflows_nothing(string opening, int links)
    {
        string chain = string.Concat(Enumerable.Range(0, links).Select(i => $"n{i}: {opening}n{i + 1};\n"));
        string grammar = $"%left '+' %%\n{chain} n{links}: a | b | 'p' e; a: 'x'; b: 'x'; e: e '+' e | 'n';";
        ConflictExample example = FirstExample(grammar, expandsLeaves: false);

        Assert.True(example.First.Nodes().Count() > links);
        Assert.InRange(DerivationText.Tree(example.First).Count, 1, 16);
        Assert.EndsWith("'x' . $end", DerivationText.Sentence(example.Focus().Second));
    }

    [Theory]
    [InlineData("%% s: a; a: b | 'x' | %empty; b: a | a b a;")]
    [InlineData("%% s: n s 'x' | n s | 'y'; n: %empty | n n;")]
    [InlineData("%% s: s n | n s | 'y' t 'z'; n: %empty; t: n t | t n | s | 'x';")]
    public void Every_conflict_of_a_cyclic_grammar_has_an_example(string grammar)
    {
        ParseTable table = Pipeline.Run(grammar, Algorithm.Lalr).Table;
        ExampleFinder finder = Clash.Finder(table, stepsPerConflict: 2000);
        var checker = new ExampleChecker(table, expandsLeaves: true);

        Assert.All(Clash.AllOf(table), clash => checker.Check(clash, Assert.IsType<ConflictExample>(clash.FindWith(finder))));
    }

    internal static ConflictExample FirstExample(string grammar, bool expandsLeaves = true)
    {
        ParseTable table = Pipeline.Run(grammar, Algorithm.Lalr).Table;
        Clash clash = Clash.AllOf(table)[0];
        ConflictExample example = clash.FindWith(Clash.Finder(table));
        new ExampleChecker(table, expandsLeaves).Check(clash, example);
        return example;
    }

    private static (string First, string Second) Sentences(ConflictExample example) =>
        (DerivationText.Sentence(example.First), DerivationText.Sentence(example.Second));
}
