using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Nslr;

public class GateAndListingTests
{
    private const string DanglingElse = "%% s: short | 'i' s 'e' s | 'x'; short: 'i' s;";
    private const string TwoTokens = "%% s: a p | b q; a: 'c'; b: 'c'; p: 'x' 'y'; q: 'x' 'z';";
    private const string Exclude = "%exclude id : begin end";
    private const string Restrict = "%restrict id begin end -/- id begin end";

    private const string Words = """
        %scannerless
        %%
        s : token | s token ;
        token : id white | begin white | end white | '+' white ;
        id : letters ;
        letters : /[a-z]/ | letters /[a-z]/ ;
        begin : "begin" ;
        end : "end" ;
        white : %empty | white ' ' ;
        """;

    private static readonly GeneratorOptions Explaining = new() { SearchSteps = 10_000 };

    [Fact]
    public void A_restriction_settles_the_dangling_else_under_slr()
    {
        Compilation compilation = Pipeline.Run($"%restrict short -/- 'e' {DanglingElse}");
        Assert.Empty(compilation.Diagnostics);
        Assert.Equal(Algorithm.Slr, compilation.Algorithm);
        Assert.Equal("(1 (4 i (2 i (3 x) e (3 x))))", NslrWalk.Of(compilation).Parse("iixex"));
    }

    [Fact]
    public void Auto_takes_nslr_where_slr_is_not_enough()
    {
        Compilation compilation = Pipeline.Run($"%restrict a -/- 'y' {TwoTokens}");
        Assert.Equal((Algorithm.Nslr, true), (compilation.Algorithm, compilation.Succeeded));
        Assert.Contains("SLR(1) is not enough", compilation.ListingText());
    }

    [Theory]
    [InlineData(TwoTokens, true)]
    [InlineData("%algorithm slr %restrict a -/- 'y' " + TwoTokens, true)]
    [InlineData(TwoTokens + " s: error;", true)]
    [InlineData("%% s: a 'x' 'y' | b 'x' 'z'; a: 'c'; b: 'c';", false)]
    [InlineData("%% s: a p | b q; a: 'c'; b: 'c'; p: 'x'; q: 'x';", false)]
    public void An_explanation_names_nslr_exactly_when_that_is_a_cure(string grammar, bool cures)
    {
        Assert.Equal(cures, Assert.Single(Errors(grammar)).Message.Contains("nslr removes this conflict", StringComparison.Ordinal));
        Assert.Equal(cures, Pipeline.Run(grammar, Algorithm.Nslr).Succeeded);
    }

    [Theory]
    [InlineData(Exclude + "\n" + Words, Restrict)]
    [InlineData(Restrict + "\n" + Words, Exclude)]
    [InlineData(Words, Exclude + "\n" + Restrict)]
    [InlineData("%scannerless %% s: t | s t; t: id ';' | \"let\" ';' | /(?i)in/ ';'; id: /[a-zA-Z]+/;", "%exclude id : \"let\" /(?i)in/")]
    [InlineData("%algorithm nslr " + DanglingElse, "%restrict short -/- 'e'")]
    [InlineData("%scannerless %% s: n | s n | s ' ' n; n: digits; digits: /[0-9]/ | digits /[0-9]/;", "%restrict n -/- n")]
    public void A_missing_declaration_is_named_once_for_each_kind_of_conflict(string grammar, string missing)
    {
        Diagnostic[] errors = Errors(grammar);
        Assert.InRange(errors.Length, 1, 2);
        string[] wanted = [.. missing.Split('\n'), "no conflict is left"];
        Assert.All(errors, error => Assert.All(wanted, line => Assert.Contains(line, error.Message)));
        Assert.Empty(Errors($"{missing}\n{grammar}"));
    }

    [Fact]
    public void A_conflict_on_a_nonterminal_is_approved_like_any_other()
    {
        const string Grammar = "%scannerless %% e: e PLUS e | 'n'; PLUS: '+';";
        string approvals = Pipeline.Run(Grammar, new GeneratorOptions { Approve = true }).NewApprovals;
        Assert.Contains("PLUS in e: e . PLUS e", approvals);
        Compilation approved = Pipeline.Run(Grammar, new GeneratorOptions { Approvals = new SourceFile("Test.conflicts", approvals) });
        Assert.Equal((true, 1), (approved.Succeeded, approved.ShiftReduce));
        Assert.Equal("(1 (2 n) (3 +) (1 (2 n) (3 +) (2 n)))", NslrWalk.Of(approved).Parse("n+n+n"));
        Assert.True(Pipeline.Run($"%expect 1 {Grammar}").Succeeded);
    }

    [Fact]
    public void The_listing_shows_expansion_and_predecessors() => Assert.Contains(
        """
        State 1

            3 a: 'c' .
            4 b: 'c' .
            5 p: . 'x' 'y'  (expansion)
            6 q: . 'x' 'z'  (expansion)

            Entered on 'c' from state 0

            'x'  shift, and go to state 5

            p  reduce using rule 3 (a)
            q  reduce using rule 4 (b)
        """.ReplaceLineEndings("\n"),
        Pipeline.Run(TwoTokens, Algorithm.Nslr).ListingText());

    [Fact]
    public void The_listing_shows_exclusions()
    {
        string listing = Pipeline.Run("%algorithm nslr %exclude e : f %% s: e t; e: 'a' | 'b'; f: 'a'; t: 'c';").ListingText();
        Assert.Contains("| f  (exclusion)\n", listing);
        Assert.Contains("Exclusions and restrictions\n\n    e # f\n", listing);
        Assert.Contains("    Excluded: rule 2 (e) on 'c' t\n    Pruned: rule 5 (f) on t\n", listing);
    }

    private static Diagnostic[] Errors(string grammar) =>
        [.. Pipeline.Run(grammar, Explaining).Diagnostics.Where(found => found.Severity == Severity.Error)];
}
