using ParserBuild.Core;
using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.BackEnds;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Transforms;
using ParserBuild.Tests.Support;
using Xunit.Abstractions;

namespace ParserBuild.Tests.Ll;

public sealed class LlPropertyTests(ITestOutputHelper output)
{
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(false, 70)]
    [InlineData(true, 40)]
    public void Random_grammars_are_parsed_with_the_moves_of_the_lalr_table(bool namesEnd, int fewest)
    {
        int compared = 0;
        foreach (int seed in Seeds.Take(250))
        {
            // An LR parser may settle a conflict in favour of an error rule, which the LL parser does not have.
            RandomGrammar grammar = namesEnd ? RandomGrammar.CreateWithEnd(seed) : RandomGrammar.Create(seed);
            string text = grammar.ToText().Replace("error", grammar.Tokens[0]);
            if (TableOf(text) is not { } table) continue;
            int length = table.Conflicts.Count > 0 ? 3 : 5;
            string[][] sentences = [.. Walks.Sentences(table.Grammar.Source, length).Select(Walks.Words).Take(200)];
            string[][] inputs = [.. sentences, .. sentences.Where(words => words.Length > 0).SelectMany(NearMisses)];

            // Whatever wins a conflict, the walk must end.
            if (table.Conflicts.Count > 0) Array.ForEach(inputs, words => table.Walk(words));
            else compared += Compare(text, table, inputs);
        }

        output.WriteLine($"compared {compared}");
        Assert.InRange(compared, fewest, int.MaxValue);
    }

    [Fact]
    public void Losers_with_and_without_a_rule_of_their_own_are_explained()
    {
        const string Text = """
            %right 'e' %precedence 'd' %precedence 'b'
            %%
            s : s y x | 'a' y 'd' 'a' | y x | 'c' 'e' s y %prec 'e' ;
            x : 'a' | %empty | s | x 'a' x ;
            y : 'b' y s | 'a' | 'e' 'e' | 'b' x x y ;
            """;
        Assert.Contains(
            Pipeline.Run(Text, Algorithm.Ll1).Diagnostics,
            found => found.Message.Split('\n').Count(line => line.Contains("Also loses: read")) == 2);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Random_operators_are_parsed_with_the_moves_of_the_lalr_table()
    {
        int compared = 0;
        foreach (int seed in Seeds.Take(200))
        {
            var grammar = new RandomOperators(seed);
            if (Pipeline.Run(grammar.Text, Algorithm.Lalr).Conflicts() != default) continue;
            LlTable table = TableOf(grammar.Text);
            Assert.True(table is { Conflicts.Count: 0 }, grammar.Text);
            compared += Compare(grammar.Text, table, grammar.Sentences(60));
        }

        output.WriteLine($"compared {compared}");
        Assert.InRange(compared, 180, int.MaxValue);
    }

    [TheoryWith(Needs.ReferenceData)]
    [Trait("Speed", "Slow")]
    [InlineData("php.y")]
    [InlineData("php_ini.y")]
    [InlineData("nix.y")]
    public void A_real_grammar_is_parsed_with_the_moves_of_the_lalr_table(string name)
    {
        string text = File.ReadAllText(Repository.ReferenceData("corpus", name));
        LlTable table = TableOf(text);
        Assert.Empty(table.Conflicts);
        Grammar grammar = table.Grammar.Source;
        var written = LlGrammar.Of(grammar, grammar.Rules.Where(rule => !rule.Right.Contains(grammar.Error)), hasMarker: _ => false);
        Dictionary<LlNonterminal, Production> endings = ProductiveRules.TerminatingProductions(written);
        var random = new Random(1);
        LlSymbol start = written.Productions[0].Right[0];
        IEnumerable<string[]> sentences = Enumerable.Range(0, 600).Select(i => Derive(start, 4 + (i % 9)).ToArray());
        string[][] inputs = [.. sentences.Where(words => words.Length < 300)];
        Assert.InRange(inputs.Count(words => words.Length > 5 && table.Walk(words) is not null), 50, 600);
        Compare(text, table, inputs);

        IEnumerable<string> Derive(LlSymbol symbol, int depth)
        {
            if (symbol.Nonterminal is not { } left) return [symbol.Terminal.Name];
            Production chosen = depth > 0 ? left.Productions[random.Next(left.Productions.Count)] : endings[left];
            return chosen.Right.SelectMany(part => Derive(part, depth - 1));
        }
    }

    internal static LlTable TableOf(string text)
    {
        var options = new GeneratorOptions { Algorithm = Algorithm.Ll1 };
        return (Generator.Run(new SourceFile("Test.y", text), options, CancellationToken.None).BackEnd as LlBackEnd)?.Table;
    }

    private static string[][] NearMisses(string[] words) => [words[1..], words[..^1], [.. words, words[0]]];

    private static int Compare(string text, LlTable table, IEnumerable<string[]> inputs)
    {
        var walk = Pipeline.Run(text, Algorithm.Lalr).Table.Walker();
        foreach (string[] words in inputs)
        {
            string expected = Spell(walk(words)), actual = Spell(table.Walk(words));
            if (expected != actual) Assert.Fail($"{text}\n{string.Join(' ', words)}\nLR: {expected}\nLL: {actual}");
        }

        return 1;

        static string Spell(List<object> moves) =>
            moves is null ? "error" : string.Join(' ', moves.Select(move => move is Rule rule ? $"{{{rule.Index}}}" : move));
    }
}
