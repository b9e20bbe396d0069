using System.Globalization;
using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Reports;

public class BisonListingTests
{
    public static TheoryData<string> Corpus =>
    [
        "awk", "bash", "bison", "c11", "dtc", "flex", "gppg", "ironruby", "iverilog", "jq", "mcs", "mono_xpath", "mruby", "mysql", "nix",
        "pascalabc", "php", "php_ini", "plpgsql", "postgresql", "tidb", "word_expression", "yacclextools_calc",
    ];

    [TheoryWith(Needs.ReferenceData)]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Corpus))]
    public void Corpus_has_bisons_figures_by_default(string name)
    {
        string[] row = File.ReadLines(Repository.ReferenceData("corpus", "expected.tsv"))
            .Select(line => line.Split('\t')).Single(row => row[0] == name);
        Compilation result = Pipeline.Run(ReadCorpus(name));

        Assert.Equal(
            row[1..8].Select(cell => int.Parse(cell, CultureInfo.InvariantCulture)),
            [
                result.Terminals, result.Nonterminals, result.Rules, result.States,
                result.ShiftReduce, result.ReduceReduce, result.ResolvedByPrecedence,
            ]);
    }

    [TheoryWith(Needs.ReferenceData | Needs.Bison)]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Corpus))]
    public void Corpus_listing_is_bisons(string name) => BisonListing.AssertSame(ReadCorpus(name), name);

    [TheoryWith(Needs.Bison)]
    [Trait("Speed", "Slow")]
    [InlineData(0, 140, "")]
    [InlineData(200, 20, "%define lr.default-reduction consistent")]
    [InlineData(220, 20, "%define lr.default-reduction accepting")]
    [InlineData(240, 20, "%define lr.keep-unreachable-state true")]
    public void Random_listings_are_bisons(int firstSeed, int count, string directive)
    {
        foreach (int seed in Enumerable.Range(firstSeed, count))
        {
            BisonListing.AssertSame(RandomGrammar.Create(seed).ToText(directive), $"seed {seed}");
        }
    }

    [TheoryWith(Needs.Bison)]
    [InlineData("%token END 0 \"end of file\" %% s: 'a' END | 'a' | s END 'b';")]
    [InlineData("%% s: 'a' | s YYEOF | YYUNDEF | error;")]
    [InlineData("%union { int i; } %token <i> N 300 \"number\" M %type <i> s %% s: N { $<i>$ = 1; } M { } '\\n' { $$ = $<i>2; };")]
    [InlineData("%nonassoc 'a' %% s: x 'a' | y 'a' | z 'a' | 'a' 'a'; x: 'a'; y: 'a'; z: 'a';")]
    [InlineData("%left error 'a' %% s: x error | 'a' error 'b' | y 'b'; x: 'a'; y: 'a';")]
    [InlineData("%nonassoc 'a' %nonassoc 'b' %% s: x 'b' | y 'a' | 'n' 'a' | 'n' 'b'; x: 'n' %prec 'b'; y: 'n' %prec 'a';")]
    [InlineData("%% s: %empty;")]
    public void Corners_are_listed_as_Bison_lists_them(string grammar) => BisonListing.AssertSame(grammar, grammar);

    [TheoryWith(Needs.ReferenceData | Needs.Bison)]
    [InlineData("awk", "ielr")]
    [InlineData("php_ini", "lr1")]
    [InlineData("word_expression", "lr1")]
    public void Corpus_listing_with_split_states_is_bisons(string name, string algorithm) =>
        BisonListing.AssertSame(ReadCorpus(name), name, AlgorithmNames.Parse(algorithm).Value);

    [TheoryWith(Needs.Bison)]
    [Trait("Speed", "Slow")]
    [InlineData("ielr", 0, 80, "")]
    [InlineData("ielr", 80, 15, "%define lr.default-reduction accepting")]
    [InlineData("lr1", 100, 30, "")]
    [InlineData("lr1", 130, 15, "%define lr.default-reduction most")]
    public void Random_listings_with_split_states_are_bisons(string algorithm, int firstSeed, int count, string directive)
    {
        foreach (int seed in Enumerable.Range(firstSeed, count))
        {
            string text = RandomGrammar.Create(seed).ForBisonsSplitting().ToText(directive);
            BisonListing.AssertSame(text, $"seed {seed}", AlgorithmNames.Parse(algorithm).Value);
        }
    }

    private static string ReadCorpus(string name) => File.ReadAllText(Repository.ReferenceData("corpus", $"{name}.y"));
}
