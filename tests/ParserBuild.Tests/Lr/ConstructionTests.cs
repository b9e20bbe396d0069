using ParserBuild.Core;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Reports;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lr;

public class ConstructionTests
{
    [Theory]
    [MemberData(nameof(Textbook.Names), MemberType = typeof(Textbook))]
    public void Textbook_states_and_conflicts_hold(string name)
    {
        Textbook book = Textbook.All[name];
        Compilation lalr = Pipeline.Run(book.Text, Algorithm.Lalr);

        Assert.Equal(book.States, Pipeline.Run($"%define lr.keep-unreachable-state true\n{book.Text}", Algorithm.Slr).States);
        Assert.Equal(book.Slr, Pipeline.Run(book.Text, Algorithm.Slr).Conflicts());
        Assert.Equal((book.States, book.Lalr), (lalr.States, lalr.Conflicts()));
        Assert.Equal(book.Lalr, Pipeline.Run(book.Text).Conflicts());
    }

    [Theory]
    [InlineData("four_levels", "number = number = number", null)]
    [InlineData("four_levels", "number ^ number ^ number", "[number ^ [number ^ number]]")]
    [InlineData("four_levels", "number - number - number * number", "[[number - number] - [number * number]]")]
    [InlineData("dangling_plus", "IF var THEN var ELSE var + var", "[IF var THEN var ELSE [var + var]]")]
    [InlineData("g2_9", "a a b b b c c", "[a [a [b [b [b]]] c] c]")]
    [InlineData("g2_9", "a b c c", null)]
    [InlineData("slr_precedence_trap", "y n + n", "[y n + n]")]
    public void Textbook_sentences_parse(string name, string sentence, string? tree) =>
        Assert.Equal(tree, Pipeline.Run(Textbook.All[name].Text).Table.Parse(sentence));

    [Fact]
    public void Strict_slr_falls_into_the_precedence_trap() =>
        Assert.Null(Pipeline.Run(Textbook.All["slr_precedence_trap"].Text, Algorithm.Slr).Table.Parse("y n + n"));

    [Fact]
    public void Lalr_lookaheads_are_those_of_the_lr1_items()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            ParseTable table = Pipeline.Run((RandomGrammar.Create(seed) with { Precedence = [] }).ToText(), Algorithm.Lalr).Table;
            var expected = new Definitions(table.Grammar).Lr1Items(table.States)
                .Where(entry => entry.Item.Next is null).ToLookup(entry => (entry.State, entry.Item.Rule), entry => entry.Lookahead);

            Assert.Equal(expected.Count, table.States.Sum(state => state.Reductions.Length));
            foreach (ParseState state in table.States.Where(state => state.Reductions.Length > 1 || state.Shifts.Length > 0))
            {
                Assert.All(state.Reductions, reduction =>
                    Assert.Equal(expected[(state.Index, reduction.Rule)].Order(), reduction.Lookaheads.Members()));
            }
        }
    }

    [Fact]
    public void Auto_has_the_actions_and_conflicts_of_lalr()
    {
        HashSet<Algorithm> chosen = [];
        for (int seed = 0; seed < 500; seed++)
        {
            string text = RandomGrammar.Create(seed).ToText();
            ParseTable auto = Pipeline.Run(text).Table;
            Assert.Equal(Behaviour(Pipeline.Run(text, Algorithm.Lalr).Table), Behaviour(auto));
            chosen.Add(auto.Algorithm);
        }

        Assert.Equal([Algorithm.Slr, Algorithm.Lalr], chosen.Order());

        static IEnumerable<string> Behaviour(ParseTable table) => table.States.Select(state => string.Join(
            ' ',
            state.NeedsLookahead,
            state.Resolutions.Length,
            string.Concat(table.Row(state)),
            string.Concat(state.Conflicts.Select(conflict => (conflict.Terminal, conflict.ShiftReduceCount, conflict.ReduceReduceCount)))));
    }

    [Fact]
    public void Options_win_over_the_directive()
    {
        const string Text = "%algorithm lalr\n%%\ns: 'a';";
        Assert.Equal(Algorithm.Lalr, Pipeline.Run(Text).Algorithm);
        Assert.Equal(Algorithm.Slr, Pipeline.Run(Text, Algorithm.Slr).Algorithm);
    }

    [Fact]
    public void States_that_precedence_cuts_off_are_dropped()
    {
        const string Text = "%left 'a'\n%%\ns: x 'a' | 'a' 'a' 'b' 'c'; x: 'a';";
        Assert.Equal(6, Pipeline.Run(Text).States);
        Assert.Equal(9, Pipeline.Run($"%define lr.keep-unreachable-state true\n{Text}").States);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_long_chain_of_rules_needs_no_deep_stack()
    {
        const int Length = 30_000;
        string rules = string.Concat(Enumerable.Range(0, Length).Select(i => $"n{i}: n{i + 1};\n"));
        Compilation compilation = Pipeline.Run($"%%\n{rules}n{Length}: 'a' | %empty;");

        Assert.Equal(Length + 4, compilation.States);
        Assert.True(compilation.Succeeded);
    }

    [Fact]
    public void Work_can_be_cancelled()
    {
        Compilation compilation = Pipeline.Run(Textbook.All["g2_12"].Text);
        var cancelled = new CancellationToken(canceled: true);

        Assert.Throws<OperationCanceledException>(() => Lr0Builder.Build(compilation.Grammar, new(compilation.Grammar.File), cancelled));
        Assert.Throws<OperationCanceledException>(() => compilation.WriteReport(ReportFormat.Text, TextWriter.Null, cancelled));
    }
}
