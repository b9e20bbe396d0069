using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Conflicts;

public class ConflictGateTests
{
    private const string DanglingElse = """
        %token IF ELSE X
        %%
        stmt : X
             | IF stmt
             | IF stmt ELSE stmt ;
        """;

    // A shift and three reductions on one token: 1 shift/reduce and 2 reduce/reduce conflicts.
    private const string BothKinds = "%% s: a 'x' | b 'x' | c 'x' | 'n' 'x'; a: 'n'; b: 'n'; c: 'n';";

    [Theory]
    [InlineData("", null, null, "PB3001 PB3002")]
    [InlineData("%expect 1", null, null, "PB3002")]
    [InlineData("%expect-rr 2", null, null, "PB3001")]
    [InlineData("%expect 1 %expect-rr 2", null, null, "")]
    [InlineData("%expect 0 %expect-rr 2", null, null, "PB3001 PB3003")]
    [InlineData("%expect 2 %expect-rr 2", null, null, "PB3003")]
    [InlineData("%expect 1 %expect-rr 1", null, null, "PB3002 PB3003")]
    [InlineData("", 1, 2, "")]
    [InlineData("", 5, 5, "")]
    [InlineData("", 5, null, "PB3002")]
    [InlineData("", 0, 2, "PB3001 PB3004")]
    [InlineData("", 1, 1, "PB3002 PB3004")]
    [InlineData("%expect 1", null, 2, "")]
    [InlineData("%expect 1", 0, 2, "PB3001 PB3004")]
    [InlineData("%expect 3", 3, 2, "PB3003")]
    public void Every_means_that_is_present_must_hold(string directives, int? shiftReduce, int? reduceReduce, string errors)
    {
        var options = new GeneratorOptions { ShiftReduceBudget = shiftReduce, ReduceReduceBudget = reduceReduce };
        Compilation compilation = Pipeline.Run($"{directives}\n{BothKinds}", options);

        Assert.Equal(errors, string.Join(' ', Errors(compilation).Select(error => error.Code.Id).Order()));
        Assert.Equal(errors.Length == 0, compilation.Succeeded);
        Assert.Contains("conflicts: 1 shift/reduce, 2 reduce/reduce", compilation.ListingText());
    }

    [Fact]
    public void The_error_gives_the_rule_the_token_the_items_and_the_listing()
    {
        const string Cure = "To give ELSE to the nearest IF, declare precedence as below.";
        var options = new GeneratorOptions { ListingPath = "obj/Test.output", SearchSteps = 1_000 };
        Diagnostic error = Assert.Single(Pipeline.Run(DanglingElse, options).Diagnostics);

        Assert.Equal((4, 8), (error.Start.Line, error.Start.Column));
        Assert.Equal(
            $"""
            Unapproved shift/reduce conflict on ELSE: a dangling else, which could belong to an inner or an outer IF. {Cure}
              Two parses of: IF IF stmt . ELSE stmt
              Wins: shift ELSE in "stmt: IF stmt ELSE stmt" (line 5)
                stmt: IF [stmt]
                  stmt: IF stmt . ELSE stmt
              Loses: reduce "stmt: IF stmt" (line 4)
                stmt: IF [stmt] ELSE stmt
                  stmt: IF stmt .
              Cure:
                add before the first %%:
                  %precedence NO_ELSE
                  %precedence ELSE
                add to "stmt: IF stmt" (line 4): %prec NO_ELSE
              To let it stand, run "dotnet build -p:ApproveConflicts=true" or "parserbuild check --approve", or write %expect 1.
              See state 4 in the listing, obj/Test.output.
            """,
            error.Message);
    }

    [Fact]
    public void A_stale_expectation_is_an_error_at_the_directive()
    {
        Diagnostic error = Assert.Single(Pipeline.Run("\n%expect 2\n%% s: 'a';").Diagnostics);

        Assert.Equal(("PB3003", 2), (error.Code.Id, error.Start.Line));
        Assert.Contains("Write %expect 0.", error.Message);
    }

    [Fact]
    public void A_slack_budget_is_only_a_message()
    {
        Diagnostic message = Assert.Single(Pipeline.Run(DanglingElse, new GeneratorOptions { ShiftReduceBudget = 3 }).Diagnostics);

        Assert.Equal(("PB3006", Severity.Message), (message.Code.Id, message.Severity));
    }

    [Fact]
    public void Conflicts_of_one_rule_make_one_error()
    {
        Diagnostic[] errors = Errors(Pipeline.Run(Textbook.All["g2_2"].Text));

        Assert.Equal(4, errors.Length);
        Assert.All(errors, error => Assert.Contains("4 shift/reduce conflicts have this cause: on '+', '-', '*' and '/'", error.Message));
    }

    [Fact]
    public void After_twenty_causes_the_rest_are_counted()
    {
        string[] operators = [.. Enumerable.Range(0, 25).Select(i => $"OP{i}")];
        string alternatives = string.Concat(operators.Select(op => $" | e {op} e"));
        Diagnostic[] errors = Errors(Pipeline.Run($"%token {string.Join(' ', operators)}\n%% e: 'n'{alternatives};"));

        Assert.Equal(21, errors.Length);
        Assert.StartsWith("125 more unapproved conflicts", errors[^1].Message);
    }

    [Fact]
    public void Strict_slr_says_which_conflicts_are_its_own()
    {
        Assert.Contains("SLR-only", Assert.Single(Pipeline.Run(Textbook.All["lalr_not_slr"].Text, Algorithm.Slr).Diagnostics).Message);
        Assert.DoesNotContain("SLR-only", Assert.Single(Pipeline.Run(DanglingElse, Algorithm.Slr).Diagnostics).Message);
    }

    [Fact]
    public void One_kind_of_a_conflict_can_be_slr_only()
    {
        // After 'n', on 'x': LALR(1) has the shift against a, and SLR(1) adds b.
        Diagnostic[] errors = Errors(Pipeline.Run("%% s: a 'x' | 'n' 'x' | b 'y' | 'z' b 'x'; a: 'n'; b: 'n';", Algorithm.Slr));

        Assert.Equal(
            [("PB3001", false), ("PB3002", true)],
            errors.Select(error => (error.Code.Id, error.Message.Contains("SLR-only", StringComparison.Ordinal))));
    }

    [Fact]
    public void Random_grammars_pass_exactly_when_their_counts_are_declared()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            RandomGrammar grammar = RandomGrammar.Create(seed);
            Algorithm algorithm = seed % 2 == 0 ? Algorithm.Auto : Algorithm.Slr;
            Compilation bare = Pipeline.Run(grammar.ToText(), algorithm);

            Assert.Equal(bare.Conflicts() == default, bare.Succeeded);
            Assert.True(Pipeline.Run(grammar.ToText($"%expect {bare.ShiftReduce} %expect-rr {bare.ReduceReduce}"), algorithm).Succeeded);
        }
    }

    private static Diagnostic[] Errors(Compilation compilation) =>
        [.. compilation.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error)];
}
