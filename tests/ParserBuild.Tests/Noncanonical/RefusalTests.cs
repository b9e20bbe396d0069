using ParserBuild.Core;
using ParserBuild.Core.Analysis;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Noncanonical;
using ParserBuild.Core.Text;

namespace ParserBuild.Tests.Noncanonical;

public class RefusalTests
{
    private const string HiddenKeyword = "%exclude e : f %% s: e; e: l l; l: 'a'; f: x 'a'; x: 'a';";

    [Theory]
    [InlineData("PB3100", "lalr cannot enforce an adjacency restriction", "%algorithm lalr %restrict a -/- 'b' %% s: a 'b' | a; a: 'a';")]
    [InlineData("PB3100", "ielr cannot enforce an exclusion", "%algorithm ielr %exclude e : f %% s: e; e: 'a' | 'b'; f: 'a';")]
    [InlineData("PB3100", "lr1 cannot build a scannerless parser", "%algorithm lr1 %scannerless %% s: 'a';")]
    [InlineData("PB3101", "\"b: b\"", "%restrict a -/- b %% s: a b; a: b; b: 'a' | b;")]
    [InlineData("PB3104", "\"n: %empty\" before 'a'", "%algorithm nslr %left 'a' %% s: n s 'b' | 'a'; n: %empty %prec 'a';")]
    [InlineData("PB3110", "The terminal 'a'", "%restrict 'a' -/- 'b' %% s: 'a' 'b' | 'a';")]
    [InlineData("PB3111", "x cannot stand on the right", "%restrict w -/- x %% s: a x; a: w; w: 'a'; x: %empty;")]
    [InlineData("PB3112", "'c' can begin e", "%restrict d -/- e %% s: b c; b: d | 'b' | 'a' b 'c'; d: 'b' 'b'; c: e | 'c'; e: 'c' 'c';")]
    [InlineData("PB3113", "end of p, which can begin with 'c'", "%algorithm nslr %restrict w -/- 'c' %% s: w p | 'e' v p 'e' | 'e' 'a' 'c' 'c'; w: v; v: 'a'; p: 'c' | 'b';")]
    [InlineData("PB3114", "a whole q", "%algorithm nslr %restrict w -/- 'a' %% s: b w q | 'b' 'a'; b: 'b'; w: %empty; q: 'a' 'a' | 'c';")]
    [InlineData("PB3120", "e can be empty", "%exclude e : f %% s: 'b' e | e; e: %empty; f: 'b';")]
    [InlineData("PB3121", "e is itself built from f", "%exclude e : f %% s: e; e: a; a: f; f: 'a';")]
    [InlineData("PB3121", "f has an exclusion of its own", "%exclude e : f %exclude f : g %% s: e; e: 'a' | 'b'; f: 'a' | 'b'; g: 'a';")]
    [InlineData("PB3122", "Add e to the left", "%exclude e : f %restrict f -/- 'c' %% s: e 'c'; e: 'b'; f: 'b';")]
    [InlineData("PB3122", "Add e to the right", "%exclude e : f %restrict c -/- f %% s: c e; c: 'c'; e: 'b'; f: 'b';")]
    [InlineData("PB3122", "its part g", "%exclude e : f %restrict g -/- 'c' %% s: e 'c'; e: 'b'; f: g; g: 'b';")]
    [InlineData("PB3123", "e can start in the middle of f", "%algorithm nslr %exclude e : f %% s: p e | e; p: 'b'; e: 'a'; f: 'b' 'a';")]
    [InlineData("PB3124", "Move its rules to a new nonterminal", "%exclude e : f %% s: e; e: 'a' | e 'a'; f: 'a' 'a';")]
    [InlineData("PB3125", "hold back h", "%exclude e : f %exclude g : h %% s: e | g; e: h; g: f; f: 'a'; h: 'a';")]
    [InlineData("PB3126", "cannot be approved", "%expect-rr 1 " + HiddenKeyword)]
    [InlineData("PB3126", "precedence between", "%left 'a' %exclude e : f %% s: e; e: l l; l: 'a'; f: 'a' 'a';")]
    public void ARefusalNamesWhatIsAtFault(string code, string words, string grammar)
    {
        Compilation compilation = Run(grammar);
        Assert.False(compilation.Succeeded);
        Assert.True(
            compilation.Diagnostics.Any(found => found.Code.Id == code && found.Message.Contains(words, StringComparison.Ordinal)),
            string.Join('\n', compilation.Diagnostics.Select(found => $"{found.Code.Id} {found.Message}")));
    }

    [Fact]
    public void AConflictThatDefeatsAnExclusionIsNeverWrittenAsApproved()
    {
        Compilation compilation = Run(HiddenKeyword, new GeneratorOptions { Approve = true });
        Assert.Null(compilation.NewApprovals);
        Diagnostic error = Assert.Single(compilation.Diagnostics);
        Assert.Contains("It cannot be approved", error.Message);
        Assert.DoesNotContain("To let it stand", error.Message);
    }

    [Fact]
    public void RestrictionsThatCombineExponentiallyAreRefused()
    {
        IEnumerable<int> levels = Enumerable.Range(0, 24);
        string restrictions = string.Concat(levels.Select(i => $"%token T{i}\n%restrict r{i} -/- T{i}\n"));
        string rules = string.Concat(levels.Select(i => $"n{i}: 'a' r{i} | 'b' n{i + 1}; r{i}: n{i + 1};\n"));
        Assert.Contains(Run($"{restrictions}%%\ns: n0;\n{rules}n24: 'c';").Diagnostics, found => found.Code == Codes.TooManyContexts);
    }

    // Ukkonen's grammar: a state for each set of letters not yet seen.
    [Fact]
    public void AnExponentialAutomatonIsRefused()
    {
        int[] letters = [.. Enumerable.Range(0, 18)];
        string rules = string.Concat(letters.Select(i => $"s: x{i};\nx{i}: {string.Concat(letters.Where(j => j != i).Select(j => $"T{j} x{i} | "))}T{i};\n"));
        string grammar = $"%algorithm nslr %token {string.Join(' ', letters.Select(i => $"T{i}"))}\n%%\n{rules}";
        Assert.Equal(Codes.TwoStackAutomatonTooLarge, Assert.Single(Construct(grammar, new StepBudget(1_000_000, CancellationToken.None)).Refusals).Code);
    }

    [Fact]
    public void TheConstructionCanBeCancelled() =>
        Assert.Throws<OperationCanceledException>(() => Construct("%% s: 'a';", new StepBudget(1000, new CancellationToken(canceled: true))));

    [Fact]
    public void ARuleThatARestrictionRulesOutIsWarnedOf() =>
        Assert.Contains("\"s: a 'b'\" is useless in the parser", Assert.Single(Run("%restrict a -/- 'b' %% s: a 'b' | a; a: 'a';").Diagnostics).Message);

    private static NslrConstruction Construct(string text, StepBudget budget)
    {
        var file = new SourceFile("Test.y", text);
        Grammar grammar = GrammarReader.Read(file, new DiagnosticBag(file), CancellationToken.None);
        return NslrConstruction.Build(new GrammarSets(grammar, CancellationToken.None), Algorithm.Nslr, budget);
    }

    private static Compilation Run(string grammar, GeneratorOptions options = null) => Generator.Run(new SourceFile("Test.y", grammar), options ?? new(), CancellationToken.None);
}
