using System.Text.RegularExpressions;
using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;
using static ParserBuild.Tests.Conflicts.Approvals.Gate;

namespace ParserBuild.Tests.Conflicts.Approvals;

public class MatchingTests
{
    private const string Else = "%% s: 'x' | 'i' s | 'i' s 'e' s;";
    private const string Pair = "%% s: a 'x' | b 'x'; a: 'n'; b: 'n';";
    private const string Triple = "%% s: a 'x' | b 'x' | c 'x'; a: 'n'; b: 'n'; c: 'n';";

    [Theory]
    [InlineData(Else, "%% top: 'q' other | s; other: 'o' | other 'o';\n\ns: 'i' s 'e' s { A(); } | 'y' | 'x' | 'i' s { B(); };")]
    [InlineData(Else, "%% top: s | '(' s ')' | '[' s s ']'; s: 'x' | 'i' s | 'i' s 'e' s;")]
    [InlineData("%% s: 'a' { A(); } 'b' | 'a' 'b';", "%% s: 'z' { } 'z' | 'a' <int>{ $$ = 1; } 'b' { B($2); } | 'a' 'b';")]
    [InlineData("%token P %% e: 'n' | e P e;", "%token P \"plus\" %% e: 'n' | e \"plus\" e;")]
    [InlineData(Triple, "%% s: a 'x' | b 'x' | c 'x'; a: 'n'; c: 'n'; b: 'n';")]
    public void An_approval_survives_what_leaves_the_choice_as_it_was(string before, string after) =>
        Assert.Empty(Check(after, Approve(before)).Findings());

    [Theory]
    [InlineData(Else, "%% s: 'x' | s '+' s;", "PB3001 PB3032", "Test.conflicts does not list it.")]
    [InlineData(Else, Else + " s: 'i' s 'f' s;", "PB3001", "but not \"on 'f' in s: 'i' s . 'f' s\"")]
    [InlineData(Else, Else + " s: 'i' s 'e' '!';", "PB3001", "but not \"on 'e' in s: 'i' s . 'e' '!'\"")]
    [InlineData(Pair, "%% s: a 'x' | b 'x'; b: 'n'; a: 'n';", "PB3002 PB3032", "Test.conflicts approves another winner.")]
    [InlineData(Pair, Pair + " s: a 'y' | b 'y';", "PB3002", "but not \"on 'y'\"")]
    [InlineData(Pair, Triple, "PB3002 PB3032", "does not list it")]
    [InlineData(Pair, Pair + " s: 'n' 'x';", "PB3001 PB3002 PB3032", "does not list it")]
    [InlineData("%% s: 'n' | 'n';", "%% s: 'n' | 'n' | 'n';", "PB3002 PB3032", "does not list it")]
    [InlineData("%% s: 'a' { } 'b' | 'a' 'b';", "%% s: 'a' { } 'b' 'c' | 'a' 'b';", "PB3001 PB3032", "does not list it")]
    [InlineData(Pair, "%nonassoc 'x' " + Pair + " s: c 'x' | 'n' 'x'; c: 'n' %prec 'x';", "PB3002 PB3032", "does not list it")]
    public void A_new_choice_fails(string before, string after, string codes, string reason)
    {
        Compilation compilation = Check(after, Approve(before));

        Assert.Equal(codes, compilation.FindingCodes());
        Assert.Contains(reason, compilation.Findings()[0].Message);
        Assert.Contains("-p:ApproveConflicts=true", compilation.Findings()[0].Message);
    }

    [Theory]
    [InlineData(Else, "%% s: 'x';", "shift/reduce")]
    [InlineData(Else + " s: 'i' s 'f' s;", Else, "on    'f' in s: 'i' s . 'f' s")]
    [InlineData(Triple, Pair, "loses c: 'n'")]
    public void What_is_no_longer_needed_is_a_warning_at_its_line(string before, string after, string line)
    {
        Compilation compilation = Check(after, Approve(before));

        Diagnostic warning = Assert.Single(compilation.Findings());
        Assert.Equal(
            ("PB3032", Severity.Warning, "Test.conflicts", line),
            (warning.Code.Id, warning.Severity, warning.File.Path, warning.Span.Text));
        Assert.True(compilation.Succeeded);
    }

    [Fact]
    public void Only_the_new_cause_is_reported_though_a_count_fails_too()
    {
        Compilation compilation = Check($"%expect 1 {Else}\ns: '(' e ')';\ne: 'n' | e '+' e;", Approve(Else));

        Assert.Equal([("PB3003", 1), ("PB3001", 3)], compilation.Findings().Select(finding => (finding.Code.Id, finding.Start.Line)));
        Assert.Contains("not approved: Test.conflicts does not list it", compilation.ListingText());
    }

    [Theory]
    [InlineData("", null, DanglingElseFile, "", "approved by Test.conflicts")]
    [InlineData("%expect 1", 1, DanglingElseFile, "", "approved by %expect 1, ShiftReduceBudget=\"1\" and Test.conflicts")]
    [InlineData("%expect 0", null, DanglingElseFile, "PB3003", "not approved: %expect 0 does not hold")]
    [InlineData("", 0, DanglingElseFile, "PB3004", "not approved: over ShiftReduceBudget")]
    [InlineData("%expect 1", null, null, "", "approved by %expect 1")]
    [InlineData("%expect 1", null, "", "PB3001", "not approved: Test.conflicts does not list it")]
    [InlineData("", 5, "# Nothing may stand.", "PB3001", "not approved: Test.conflicts does not list it")]
    [InlineData("%expect 1", null, "rubbish", "PB3030", "not approved: Test.conflicts cannot be read")]
    public void Every_means_that_is_present_must_hold(string directive, int? budget, string? file, string codes, string listed)
    {
        Compilation compilation = Check($"{directive}\n{DanglingElse}", file, new() { ShiftReduceBudget = budget });

        Assert.Equal(codes, compilation.FindingCodes());
        Assert.Contains($": {listed}", compilation.ListingText());
    }

    [Fact]
    public void Approving_does_not_overrule_a_count()
    {
        Compilation compilation = Check($"%expect 2\n{DanglingElse}", "parserbuild-conflicts 1", new() { Approve = true });

        Assert.Equal((DanglingElseFile, "PB3003"), (compilation.NewApprovals, compilation.FindingCodes()));
    }

    [Fact]
    public void The_file_of_a_weaker_table_serves_a_stronger_one()
    {
        const string grammar = "%% s: a 'x' | 'n' 'x' | b 'y' | 'z' b 'x'; a: 'n'; b: 'n';";
        string file = Check(grammar, null, new() { Algorithm = Algorithm.Slr, Approve = true }).NewApprovals;

        Assert.Equal("PB3032", Check(grammar, file, new() { Algorithm = Algorithm.Lalr }).FindingCodes());
        Assert.Equal("PB3001 PB3002 PB3032", Check(grammar, Approve(grammar), new() { Algorithm = Algorithm.Slr }).FindingCodes());
    }

    [Fact]
    public void The_file_of_a_random_grammar_suffices_and_needs_each_of_its_tokens()
    {
        int files = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            string grammar = RandomGrammar.Create(seed).ToText();
            string file = Approve(grammar);
            var generous = new GeneratorOptions { ShiftReduceBudget = 9999, ReduceReduceBudget = 9999 };
            Assert.Equal(Pipeline.Run(grammar, generous).Conflicts() == default, file is null);
            if (file is null) continue;

            files++;
            Assert.Empty(Check(grammar, file).Findings());
            Assert.Equal(file, Approve(grammar, file));
            MatchCollection lines = Regex.Matches(file, "(?m)^  on .*\n");
            Match line = lines[seed % lines.Count];
            Compilation lacking = Check(grammar, file.Remove(line.Index, line.Length));

            // Another entry with more losers may still cover the conflict, but then that entry has the same line.
            Assert.True(!lacking.Succeeded || lines.Count(other => other.Value == line.Value) > 1, grammar);
        }

        Assert.InRange(files, 30, 150);
    }

    [TheoryWith(Needs.ReferenceData)]
    [Trait("Speed", "Slow")]
    [InlineData("awk")]
    [InlineData("mysql")]
    [InlineData("mcs")]
    [InlineData("pascalabc")]
    public void A_real_grammars_file_survives_renumbering(string name)
    {
        string grammar = File.ReadAllText(Repository.ReferenceData("corpus", $"{name}.y"));
        string start = Pipeline.Run(grammar, new GeneratorOptions { ShiftReduceBudget = 999, ReduceReduceBudget = 999 }).Grammar.Start.Name;
        string addition = $"%token BRAND_NEW\n%%\n{start}: BRAND_NEW {{ }} BRAND_NEW BRAND_NEW ;\n";
        string edited = new Regex(@"(?m)^%%").Replace(grammar, addition, 1);

        Assert.Empty(Check(edited, Approve(grammar)).Findings());
    }
}
