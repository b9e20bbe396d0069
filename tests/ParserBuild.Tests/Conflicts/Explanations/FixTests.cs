using ParserBuild.Core;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.BackEnds;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Cases;
using ParserBuild.Tests.Ebnf;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Conflicts.Explanations;

/// <summary>Applying the fix of a conflict removes it, under either kind of line end.</summary>
public class FixTests
{
    private const string Merged = "s: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd'; x: 'n'; y: 'n';";
    private const string SlrOnly = "s: l '=' r | r; l: '*' r | 'i'; r: l;";
    private const string TwoTokens = "s: a 'x' 'y' | b 'x' 'z'; a: 'n'; b: 'n';";
    private const string ReadsOn = "s: a t 'y' | b u 'z'; a: 'n'; b: 'n'; t: 'x'; u: 'x' 'x';";

    private static readonly string[] LineEnds = ["\n", "\r\n"];
    private static readonly GeneratorOptions Searching = new() { SearchSteps = 2_000 };

    // In these grammars ~ stands for a line end.
    [Theory]
    [InlineData("%%~e: e '+' e | 'n';", "%left '+'~%%~e: e '+' e | 'n';")]
    [InlineData("/*~%%~*/~%{~// %%~%}~%%~e: e '+' e | 'n';~%%", "/*~%%~*/~%{~// %%~%}~%left '+'~%%~e: e '+' e | 'n';~%%")]
    [InlineData(
        "  %left '*' // times~%%~e: e '-' e | e '*' e | '-' e { } | 'n';",
        "  %left '-'~  %left '*' // times~%precedence UNARY~%%~e: e '-' e | e '*' e | '-' e %prec UNARY { } | 'n';")]
    [InlineData(
        "%precedence '*' // times~%%~e: e '+' e | e '*' e | e '/' e | 'n';",
        "%left '+'~%left '*' '/' // times~%%~e: e '+' e | e '*' e | e '/' e | 'n';")]
    [InlineData(
        "%left <int> '+'~%%~e: 'n' | e '+' e | e '-' e;",
        "%left '-' <int> '+'~%%~e: 'n' | e '+' e | e '-' e;")]
    [InlineData(
        "%%~e: e '+' e | e '*' e | 'n';~%left '+';",
        "%%~e: e '+' e | e '*' e | 'n';~%left '+'~%left '*';")]
    [InlineData(
        "%token ELSE~%%~s: 'i' s %prec 'i' | 'i' s ELSE s | 'x';",
        "%token ELSE~%precedence NO_ELSE~%precedence ELSE~%%~s: 'i' s %prec NO_ELSE | 'i' s ELSE s | 'x';")]
    [InlineData(
        "%token ELSE~%%~s: 'i' s t | 'x'; t: | ELSE s;",
        "%token ELSE~%precedence NO_ELSE~%precedence ELSE~%%~s: 'i' s t | 'x'; t: %prec NO_ELSE | ELSE s;")]
    [InlineData(
        "%token ELSE~%%~s: 'i' s (ELSE s)? | 'x';",
        "%token ELSE~%precedence NO_ELSE~%precedence ELSE~%%~s: 'i' s ioption(ELSE s) %prec NO_ELSE | 'x';")]
    [InlineData(
        "%%~s: 'i' s t? { F($t); } | 'x'; t: 'e' s;",
        "%precedence NO_E~%precedence 'e'~%%~s: 'i' s ioption(t)[t] %prec NO_E { F($t); } | 'x'; t: 'e' s;")]
    [InlineData(
        "%%~s: 'i' s t?[tail] { F($tail); } | 'x'; t: 'e' s;",
        "%precedence NO_E~%precedence 'e'~%%~s: 'i' s ioption(t)[tail] %prec NO_E { F($tail); } | 'x'; t: 'e' s;")]
    [InlineData($"%%~{Merged}", $"%algorithm ielr~%%~{Merged}")]
    [InlineData($"%algorithm slr~%%~{SlrOnly}", $"%algorithm lalr~%%~{SlrOnly}")]
    [InlineData($"%define lr.type lalr~%%~{Merged}", $"%define lr.type ielr~%%~{Merged}")]
    [InlineData($"%define lr.type lalr~%%~{ReadsOn}", $"%algorithm nslr~%%~{ReadsOn}")]
    [InlineData($"%%~{TwoTokens}", $"%expect-rr 1~%%~{TwoTokens}")]
    [InlineData("%expect 2 // why~%%~e: e '+' e | 'n';", "%expect 1 // why~%%~e: e '+' e | 'n';")]
    [InlineData("%%~s: 'a'~ | 'b'~ | 'a'~ ;", "%%~s: 'a'~ | 'b'~ ;")]
    [InlineData("%%~s: 'a' | 'b';~s: 'a';", "%%~s: 'a' | 'b';~")]
    [InlineData("%%~s: 'a' | | s 'a';", "%%~s:  | s 'a';")]
    public void A_fix_makes_just_the_edits_of_its_cure(string grammar, string expected)
    {
        foreach (string lineEnd in LineEnds)
        {
            string cured = FirstError(grammar.Replace("~", lineEnd), Searching).Fix.Apply();

            Assert.Equal(expected.Replace("~", lineEnd), cured);
            Assert.True(Pipeline.Run(cured).Succeeded);
        }
    }

    [Theory]
    [InlineData("%%\ne: e '+' e | e '*' e | 'n';", "Declare precedence for '+' and '*'")]
    [InlineData("%%\ne: 'n' | e '+' e | '[' e '+' ']' | e '+' e '!';", "Declare precedence for '+' and '!' (may reject some input)")]
    [InlineData($"%%\n{Merged}", "Use the algorithm ielr")]
    [InlineData($"%%\n{TwoTokens}", "Let 1 reduce/reduce conflict stand with %expect-rr 1")]
    public void The_title_says_what_the_fix_does(string grammar, string title) =>
        Assert.Equal(title, FirstError(grammar, Searching).Fix.Title);

    [Fact]
    public void No_fix_edits_an_algorithm_that_the_project_chose()
    {
        GeneratorOptions options = Searching with { Algorithm = Algorithm.Lalr };
        Assert.StartsWith("Let 2 reduce/reduce conflicts stand", FirstError($"%%\n{Merged}", options).Fix.Title);
    }

    [Fact]
    public void No_fix_writes_a_count_beside_a_budget()
    {
        Compilation compilation = Pipeline.Run($"%%\n{TwoTokens}", Searching with { ReduceReduceBudget = 0 });
        Assert.NotEmpty(compilation.Diagnostics);
        Assert.All(compilation.Diagnostics, diagnostic => Assert.Null(diagnostic.Fix));
    }

    [Theory]
    [InlineData("approved-conflict-explained")]
    [InlineData("conflict-on-end-of-input")]
    [InlineData("dangling-else")]
    [InlineData("expect-fewer-than-there-are")]
    [InlineData("expect-more-than-there-are")]
    [InlineData("ll-first-first")]
    [InlineData("ll-first-follow")]
    [InlineData("over-twenty-conflicts")]
    [InlineData("precedence-cure-loses-input")]
    [InlineData("reduce-reduce")]
    [InlineData("shift-reduce")]
    public void The_fixes_of_a_bad_case_work(string name)
    {
        string grammar = File.ReadAllText(CaseFiles.PathOf("bad", $"{name}.y"));
        Assert.NotEmpty(CheckFixes(grammar, Searching with { Explain = ExplanationScope.Everything }));
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("")]
    [InlineData("%algorithm slr")]
    public void The_fixes_of_random_grammars_work(string directive)
    {
        List<string> titles = [];
        for (int seed = 0; seed < 200; seed++)
        {
            RandomGrammar grammar = seed % 4 == 0 ? RandomGrammar.CreateWithEnd(seed) : RandomGrammar.Create(seed);
            titles.AddRange(CheckFixes(grammar.ToText(directive), new GeneratorOptions { SearchSteps = 200 }));
        }

        string[] kinds = ["Declare precedence", "Use the algorithm", "Remove", "Let"];
        Assert.All(kinds, kind => Assert.Contains(titles, title => title.StartsWith(kind, StringComparison.Ordinal)));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_fixes_of_random_EBNF_grammars_work()
    {
        var options = new GeneratorOptions { SearchSteps = 0 };
        IEnumerable<string> grammars = Enumerable.Range(0, 300).Select(seed => new RandomEbnf(seed).Text);
        string[] titles = [.. grammars.Where(text => Run(text, options).HasTable).SelectMany(text => CheckFixes(text, options))];
        Assert.Contains(titles, title => title.StartsWith("Declare precedence", StringComparison.Ordinal));
    }

    private static Compilation Run(string grammar, GeneratorOptions options) =>
        Generator.Run(new SourceFile("Test.y", grammar), options, CancellationToken.None);

    private static Diagnostic FirstError(string grammar, GeneratorOptions options) =>
        Pipeline.Run(grammar, options).Diagnostics.First(diagnostic => diagnostic.Severity == Severity.Error);

    /// <summary>Applies each fix that the gate offers, one at a time, and returns their titles.</summary>
    private static List<string> CheckFixes(string grammar, GeneratorOptions options)
    {
        Compilation before = Pipeline.Run(grammar.ReplaceLineEndings("\n"), options);
        Diagnostic[] fixable = [.. before.Diagnostics.Where(diagnostic => diagnostic.Fix is not null)];
        IEnumerable<Fix> underCrLf = Pipeline.Run(grammar.ReplaceLineEndings("\r\n"), options).Diagnostics
            .Select(diagnostic => diagnostic.Fix).OfType<Fix>();
        Assert.Equal(fixable.Select(found => found.Fix.Apply().Replace("\n", "\r\n")), underCrLf.Select(fix => fix.Apply()));

        foreach (Explanation explanation in before.Explanations.Where(found => found.Diagnosis.Fix is not null))
        {
            Assert.Contains(fixable, diagnostic => ReferenceEquals(diagnostic.Fix, explanation.Diagnosis.Fix));
            CheckCure(before, explanation);
        }

        // The other fixes write a count. That leaves the conflict, and removes its diagnostic.
        HashSet<Fix> cures = [.. before.Explanations.Select(explanation => explanation.Diagnosis.Fix)];
        foreach (Diagnostic counted in fixable.Where(found => !cures.Contains(found.Fix)).DistinctBy(found => found.Fix))
        {
            Assert.Contains("%expect", counted.Fix.Title);
            Assert.DoesNotContain(Pipeline.Run(counted.Fix.Apply()).Diagnostics, found => found.Code == counted.Code);
        }

        return [.. fixable.Select(diagnostic => diagnostic.Fix.Title)];
    }

    private static void CheckCure(Compilation before, Explanation explanation)
    {
        (ConflictCause cause, Diagnosis diagnosis, _) = explanation;
        string cured = diagnosis.Fix.Apply();
        string context = $"{diagnosis.Summary}. {diagnosis.Cure}\n{diagnosis.Fix.Title}\n{before.Grammar.File.Text}\n{cured}";
        Compilation after = Pipeline.Run(cured);

        ConflictKind kind = cause.Verdict.Kind;
        string meant = Describe(before.Table.States[cause.First.Place], cause.First.Conflict);
        ParseTable table = after.BackEnd is NslrBackEnd nslr ? nslr.Table.Actions : after.Table;
        IEnumerable<string> left = table.States.SelectMany(state =>
            state.Conflicts.Where(conflict => kind.CountIn(conflict) > 0).Select(conflict => Describe(state, conflict)));
        Assert.False(left.Contains(meant), context);

        // The cure's sentence about nslr has a warning of its own, which is not about a fix that chooses lalr or ielr.
        string ownCure = diagnosis.Fix.Title.Contains("nslr", StringComparison.Ordinal)
            ? diagnosis.Cure[diagnosis.Cure.IndexOf("nslr removes", StringComparison.Ordinal)..]
            : diagnosis.Cure.Split("nslr removes")[0];
        bool cureWarns = ownCure.Contains(" reject", StringComparison.Ordinal);
        Assert.True(cureWarns == diagnosis.Fix.Title.Contains("may reject", StringComparison.Ordinal), context);
    }

    /// <summary>A conflict by the text of its kernel, terminal and rules, since an edit changes their numbers.</summary>
    private static string Describe(ParseState state, Conflict conflict) =>
        $"{string.Join(", ", state.Kernel)} on {conflict.Terminal}: {string.Join(", ", conflict.Rules.AsEnumerable())}";
}
