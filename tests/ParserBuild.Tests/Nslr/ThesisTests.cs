using System.Text.RegularExpressions;
using ParserBuild.Core;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Nslr;

/// <summary>The grammars, tables and figures of Salomon's thesis.</summary>
public class ThesisTests
{
    [TheoryWith(Needs.ReferenceData)]
    [InlineData("sample", 29, 216)]
    [InlineData("pascal", 1004, 59_176)]
    [InlineData("pascal_iso", 1010, 58_873)]
    [InlineData("pascal_e2", 358, 2_786)]
    [InlineData("g4_1", 14, 30)]
    [InlineData("g_err", 15, 26)]
    [InlineData("g_epsilon", 19, 47)]
    [InlineData("g_inv", 10, 17)]
    [InlineData("g4_10", 17, 30)]
    [InlineData("g5_1", 42, 1_317)]
    public void A_grammar_has_its_states_and_actions(string name, int states, int actions)
    {
        Compilation compilation = Run(name);
        Assert.True(compilation.Succeeded);
        int counted = ActionCounts.Of(NslrWalk.TableOf(compilation)).Total;
        Assert.Equal((Algorithm.Nslr, states, actions), (compilation.Algorithm, compilation.States, counted));
    }

    [FactWith(Needs.ReferenceData)]
    public void The_sample_has_the_published_table()
    {
        NslrTable table = NslrWalk.TableOf(Run("sample"));
        IEnumerable<string> cells =
            from state in table.States
            from symbol in table.Grammar.Numbering.Order
            let cell = table.Row(state.Index)[symbol.Index]
            where cell.Kind != CellKind.None
            let name = symbol.Spelling == " " ? "\" \"" : symbol.Name
            select $"{state.Index}\t{name}\t{(cell.Kind == CellKind.Reduce ? "reduce" : "shift")} {cell.Operand}";
        Assert.Equal(File.ReadLines(PathOf("sample.table.tsv")).Skip(1), cells);
    }

    [FactWith(Needs.ReferenceData)]
    public void The_listing_gives_the_published_sizes()
    {
        string listing = Regex.Replace(Run("sample").ListingText(), " +", " ");
        Assert.Contains("Expanded states: 4\n", listing);
        Assert.Contains(
            "216 actions: 44 shifts, 156 reductions on terminals and 16 on nonterminals\n"
            + " 12 reductions were excluded, and 120 pruned\n",
            listing);
        Assert.Contains(
            "compression 29 19 216\n vertical compression, pass 1 25 19 188\n vertical compression, pass 2 24 19 179\n",
            listing);
        Assert.Contains("pass 3 24 19 179\n horizontal compression 24 17 177\n", listing);
        Assert.Equal(168, NslrWalk.TableOf(Run("pascal")).States.Count(state => state.IsExpanded));
    }

    [FactWith(Needs.ReferenceData)]
    public void Every_case_holds_with_and_without_compression()
    {
        string[][] cases = [.. File.ReadLines(PathOf("cases.tsv")).Skip(1).Select(line => line.Split('\t'))];
        Assert.NotEmpty(cases);
        foreach (IGrouping<string, string[]> rows in cases.GroupBy(row => Path.GetFileNameWithoutExtension(row[0])))
        {
            Compilation compilation = Run(rows.Key);
            foreach (NslrWalk parser in new[] { NslrWalk.Of(compilation), NslrWalk.OfCompressed(compilation) })
            {
                Assert.All(rows, row => Assert.Equal(row[2], parser.Parse(Regex.Unescape(row[1])) is null ? "reject" : "accept"));
            }
        }
    }

    [TheoryWith(Needs.ReferenceData)]
    [InlineData("art2", "PB3112")]
    [InlineData("g_epsilon_printed", "PB3002")]
    [InlineData("hole_cycle", "PB3101")]
    [InlineData("hole_nullable_right", "PB3111")]
    [InlineData("hole_nullable_left", "PB3114")]
    [InlineData("hole_nullable_excl", "PB3120")]
    [InlineData("hole_nested_excl", "PB3121")]
    [InlineData("hole_late_start", "PB3123")]
    [InlineData("hole_uneven_adjacency", "PB3122")]
    [InlineData("hole_crossed_excl", "PB3002 PB3125 PB3125")]
    public void A_grammar_is_refused_for_its_own_reason(string name, string codes)
    {
        var errors = Run(name).Diagnostics.Where(found => found.Severity == Severity.Error);
        Assert.Equal(codes, string.Join(' ', errors.Select(found => found.Code.Id)));
    }

    private static string PathOf(string file) => Repository.ReferenceData("scannerless", file);

    private static Compilation Run(string name) =>
        Generator.Run(
            new SourceFile($"{name}.soap", File.ReadAllText(PathOf($"{name}.soap"))), new GeneratorOptions(), CancellationToken.None);
}
