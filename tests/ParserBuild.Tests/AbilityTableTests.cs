using System.Text.RegularExpressions;
using ParserBuild.Core;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests;

/// <summary>Holds the table "What works with what" in docs/algorithms.md true, for generated code and for table files.</summary>
public class AbilityTableTests
{
    // Each ability has a grammar, an input, and the texts of the root's children.
    private static readonly Dictionary<string, (string Grammar, string Input, string Children)> Samples = new()
    {
        ["trees"] = ("%% s: a 'x' ; a: 'a' ;", "ax", "a|x"),
        ["%syntax"] = ("%syntax %% s: a[first] 'x' ; a: b | 'a' ; b: 'b' 'c' ;", "bcx", "bc|x"),
        ["repair"] = ("%define parse.recovery repair\n%% s: a 'x' ; a: 'a' 'b' ;", "ab", "ab|"),
        ["lex.context parser"] = ("%define lex.context parser\n%% s: '>' '>' | 'a' \">>\" ;", ">>", ">|>"),
        ["%insert"] = ("%insert ';' %before YYEOF\n%% s: 'a' ';' ;", "a", "a|"),
        ["%indent"] = ("%indent NL IN OUT\n%% s: 'a' NL ;", "a", "a|"),
        ["%until"] = ("%token T \"<\" %until \">\"\n%% s: T 'a' ;", "<a>a", "<a>|a"),
        ["lookaheads and anchors"] = ("%token T /ab(?=c)/\n%% s: T 'c' | 'a' 'b' ;", "ab", "a|b"),
    };

    private static readonly string[][] Columns =
        [["slr", "lalr", "ielr", "lr1"], ["nslr"], ["ll1"], ["ll1-descent"], ["scannerless"]];

    public static TheoryData<string> Abilities => [.. Samples.Keys];

    [Fact]
    public void Each_row_has_a_sample() => Assert.Equal(Samples.Keys, ReadRows().Keys);

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Abilities))]
    public void An_ability_works_or_is_refused_as_its_row_says(string ability)
    {
        (string sample, string input, string children) = Samples[ability];
        foreach ((string[] algorithms, string cell) in Columns.Zip(ReadRows()[ability]))
        {
            foreach (string algorithm in algorithms)
            {
                string grammar = (algorithm == "scannerless" ? "%scannerless\n" : $"%algorithm {algorithm}\n%skip \" \"\n") + sample;
                Compilation compilation = Generator.Run(new("Test.y", grammar), new GeneratorOptions(), CancellationToken.None);
                Assert.Equal(cell, compilation.Succeeded ? "yes" : compilation.Diagnostics[0].Code.Id);
                if (!compilation.Succeeded) continue;

                _ = compilation.Load().TryParseTree(input, out SyntaxNode loaded, out _);
                TextParser.From(grammar).Call("TryParseTree", input, out object[] arguments);
                Assert.Equal(children, string.Join('|', loaded.Children.Select(child => child.Text)));
                Assert.Equal(loaded.ToString(), arguments[1].ToString());
            }
        }
    }

    private static Dictionary<string, string[]> ReadRows()
    {
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "algorithms.md"));
        string section = page.Split("\n## ").Single(each => each.StartsWith("What works with what", StringComparison.Ordinal));
        return Regex.Matches(section, @"(?m)^\| \[`?(.*?)`?\]\S* \| (.*) \|")
            .ToDictionary(row => row.Groups[1].Value, row => row.Groups[2].Value.Split(" | "));
    }
}
