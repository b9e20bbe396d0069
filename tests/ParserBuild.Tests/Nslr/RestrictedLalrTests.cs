using System.Text.RegularExpressions;
using ParserBuild.Core;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.BackEnds;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Fuzz.Targets;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;
using Xunit.Abstractions;

namespace ParserBuild.Tests.Nslr;

/// <summary>A grammar with tokens keeps its LALR(1) lookaheads when it gains a restriction or an exclusion.</summary>
public sealed class RestrictedLalrTests(ITestOutputHelper output)
{
    private const string Assignments = """
        %token NAME /[a-z]+/
        %skip " "
        %%
        s      : target ":=" source | source | short | "when" NAME s "otherwise" s ;
        short  : "when" NAME s ;
        target : '^' source | NAME ;
        source : target ;
        """;

    private const string Restriction = "%restrict short -/- \"otherwise\"\n";

    [Theory]
    [InlineData("")]
    [InlineData("%algorithm lalr")]
    [InlineData("%expect 0")]
    [InlineData("%left \":=\"")]
    public void A_restriction_brings_no_conflict(string directive)
    {
        string rules = directive.Contains("%left") ? Assignments.Replace("source : target", "source : target %prec \":=\"") : Assignments;
        Compilation compilation = Pipeline.Run($"{directive}\n{Restriction}{rules}");
        Assert.Equal((true, Algorithm.Lalr, default), (compilation.Succeeded, compilation.Algorithm, compilation.Conflicts()));

        TableParser parser = compilation.Load();
        Assert.True(parser.TryParseTree("^a := b", out _, out _));
        Assert.True(parser.TryParseTree("when p when q a := b otherwise ^c", out SyntaxNode tree, out _));
        Assert.Equal("short", Assert.Single(tree.Children).Kind);
        Assert.False(parser.TryParseTree("a := b := c", out _, out _));
    }

    [Fact]
    public void A_ban_is_passed_down_only_where_it_holds()
    {
        Compilation compilation = Pipeline.Run(
            "%restrict w -/- 'e' %% s: 'p' w tail | 'p' 'a' 'e' | 'q' x 'e'; tail: 'e' 'e' | 'z'; w: x; x: 'a';");
        Assert.True(compilation.Succeeded);
        string[] texts = ["pae", "paz", "qae", "paee"];
        Assert.Equal(["pae", "paz", "qae"], texts.Where(text => NslrWalk.Of(compilation).Parse(text) is not null));
    }

    [Fact]
    public void An_approval_of_an_slr_only_conflict_goes_stale_and_fails_no_build()
    {
        string approvals =
            Pipeline.Run(Restriction + Assignments, new GeneratorOptions { Algorithm = Algorithm.Slr, Approve = true }).NewApprovals;
        Compilation compilation =
            Pipeline.Run(Restriction + Assignments, new GeneratorOptions { Approvals = new SourceFile("Test.conflicts", approvals) });
        Assert.Equal((true, Codes.StaleApproval), (compilation.Succeeded, Assert.Single(compilation.Diagnostics).Code));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Each_conflict_of_a_restricted_grammar_is_one_that_it_has_under_lalr_without_the_restrictions()
    {
        int beyondSlr = 0;
        foreach (int seed in Seeds.Take(4_000))
        {
            string text = Without(
                "%left|%right|%nonassoc|%exclude", RandomRestrictedGrammar.Create(seed, favoursExpansion: false, favoursLalr: true));
            Compilation compilation = Compile(text, new());
            if (compilation.BackEnd is not NslrBackEnd restricted || compilation.Diagnostics.Any(IsRefusal)) continue;

            // The unrestricted table comes from the construction that is held against Bison.
            Conflict[] known = [.. Pipeline.Run(Without("%restrict", text), Algorithm.Lalr).Table.Conflicts];
            Assert.All(restricted.Table.Actions.Conflicts, conflict => Assert.True(known.Any(other => Covers(other, conflict)), text));
            if (compilation.Succeeded && compilation.Algorithm == Algorithm.Lalr) beyondSlr++;
        }

        output.WriteLine($"{beyondSlr} build only with LALR(1) lookaheads");
        Assert.InRange(beyondSlr, 50, int.MaxValue);

        static bool IsRefusal(Diagnostic found) => found.Code.Number is >= 3100 and < 3200;

        static bool Covers(Conflict whole, Conflict part) =>
            (whole.Terminal.Name == part.Terminal.Name || !part.Terminal.IsTerminal)
            && !part.Rules.Select(rule => rule.Index).Except(whole.Rules.Select(rule => rule.Index)).Any();
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_grammar_that_builds_on_follow_sets_still_builds_under_auto_and_loses_no_input()
    {
        Dictionary<Algorithm, int> chosen = [];
        foreach (int seed in Seeds.Take(1_200))
        {
            string text = RandomRestrictedGrammar.Create(seed, favoursExpansion: false, favoursLalr: seed % 5 != 0);
            if (OnFollowSets(text) is not { } usual) continue;
            var options = new GeneratorOptions();
            if (seed % 3 == 0) text = $"%expect {usual.ShiftReduce}\n%expect-rr {usual.ReduceReduce}\n{text}";
            else if (seed % 3 == 1) options = new() { ShiftReduceBudget = usual.ShiftReduce, ReduceReduceBudget = usual.ReduceReduce };
            else if (usual.NewApprovals is { } approvals) options = new() { Approvals = new SourceFile("Test.conflicts", approvals) };

            Compilation auto = Compile(text, options);
            Assert.True(auto.Succeeded, text);
            (NslrWalk before, NslrWalk after) = (NslrWalk.Of(usual), NslrWalk.Of(auto));
            Assert.All(SoundnessPropertyTests.Texts, input =>
                Assert.True(before.Parse(input) is not { } tree || tree == after.Parse(input), text));
            chosen[auto.Algorithm] = chosen.GetValueOrDefault(auto.Algorithm) + 1;
        }

        output.WriteLine(string.Join(", ", chosen));
        Assert.All([Algorithm.Slr, Algorithm.Lalr, Algorithm.Nslr], algorithm =>
            Assert.InRange(chosen.GetValueOrDefault(algorithm), 10, int.MaxValue));
    }

    [Fact]
    public void Restricted_grammars_that_may_name_the_end_go_through_every_stage()
    {
        int built = 0;
        Assert.All(Seeds.Take(120), seed =>
        {
            string text = RandomRestrictedGrammar.Create(seed, favoursExpansion: false, favoursLalr: true, namesEnd: seed % 3 != 0);
            if (WholePipeline.Run(new SourceFile("Test.y", text), null, approve: seed % 5 != 0, CancellationToken.None)) built++;
        });

        Assert.InRange(built, 60, int.MaxValue);
    }

    /// <summary>SLR(1), or NSLR(1) if that has fewer conflicts, with all of them approved. Null if either is refused.</summary>
    private static Compilation OnFollowSets(string text)
    {
        Compilation slr = Compile(text, new() { Algorithm = Algorithm.Slr, Approve = true });
        Compilation nslr = Compile(text, new() { Algorithm = Algorithm.Nslr, Approve = true });
        if (!slr.Succeeded || !nslr.Succeeded || !slr.Grammar.IsRestricted) return null;
        return nslr.ShiftReduce + nslr.ReduceReduce < slr.ShiftReduce + slr.ReduceReduce ? nslr : slr;
    }

    private static string Without(string directives, string text) =>
        Regex.Replace(text, $"^({directives}).*\n", "", RegexOptions.Multiline);

    private static Compilation Compile(string text, GeneratorOptions options) =>
        Generator.Run(new SourceFile("Test.y", text), Pipeline.WithoutExamples(options), CancellationToken.None);
}
