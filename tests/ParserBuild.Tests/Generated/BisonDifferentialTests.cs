using System.Reflection;
using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Generated;

/// <summary>
/// One grammar text, whose actions are both C and C#, goes to Bison and to us. The two parsers must do the same things
/// in the same order.
/// </summary>
public class BisonDifferentialTests
{
    private const int FirstCode = 258;
    private const int UnknownCode = 9999;

    private static readonly string[] Controls =
        ["yyerrok;", "yyerrok;", "yyclearin;", "yyerrok; yyclearin;", "YYERROR;", "YYACCEPT;", "YYABORT;"];

    [FactWith(Needs.Bison | Needs.Gcc)]
    [Trait("Speed", "Slow")]
    public void Small_grammars_behave_as_in_Bison() =>
        Compare([.. Enumerable.Range(0, 24).Select(RandomGrammar.Create)], "", inputsEach: 150, Algorithm.Auto, Algorithm.Lalr);

    [FactWith(Needs.Bison | Needs.Gcc)]
    [Trait("Speed", "Slow")]
    public void Large_grammars_behave_as_in_Bison() => Compare([Join(1000, 12), Join(2000, 80)], "", inputsEach: 5000, Algorithm.Auto);

    [TheoryWith(Needs.Bison | Needs.Gcc)]
    [Trait("Speed", "Slow")]
    [InlineData("ielr")]
    [InlineData("canonical-lr")]
    public void Parsers_with_split_states_behave_as_in_Bison(string tableType)
    {
        RandomGrammar[] grammars = [.. Enumerable.Range(0, 16).Select(seed => RandomGrammar.Create(seed).ForBisonsSplitting())];
        Compare(grammars, $"%define lr.type {tableType}", inputsEach: 150, [null]);
    }

    private static void Compare(RandomGrammar[] grammars, string directives, int inputsEach, params Algorithm?[] algorithms)
    {
        var random = new Random(1);
        string[] texts = [.. grammars.Select(grammar => grammar.ToText(directives, rule => Action(grammar, rule, random)))];
        (int Grammar, int[] Tokens)[] inputs =
            [.. grammars.SelectMany((grammar, i) => Inputs(grammar, random).Take(inputsEach).Select(tokens => (i, tokens)))];
        string[] expected = BisonParsers.Trace(texts, inputs);

        Assert.Equal(inputs.Length, expected.Length);
        Assert.InRange(expected.Count(trace => trace.EndsWith("ok", StringComparison.Ordinal)), inputs.Length / 10, inputs.Length * 9 / 10);
        foreach (Algorithm? algorithm in algorithms)
        {
            TestParser[] parsers = Compile(texts, algorithm);

            // Where Bison goes on for ever, it is enough that we stop.
            string[] differences =
            [
                .. from pair in inputs.Zip(expected)
                   let ours = Trace(parsers[pair.First.Grammar], pair.First.Tokens)
                   where ours != pair.Second && !pair.Second.EndsWith(BisonParsers.Endless, StringComparison.Ordinal)
                   orderby pair.Second.Length
                   select $"Tokens: {string.Join(' ', pair.First.Tokens)}\n"
                       + $"Bison: {pair.Second}\nOurs:  {ours}\n{texts[pair.First.Grammar]}",
            ];
            string message = $"{differences.Length} differences under {algorithm}. The shortest:\n{differences.FirstOrDefault()}";
            Assert.True(differences.Length == 0, message);
        }
    }

    private static TestParser[] Compile(string[] grammars, Algorithm? algorithm)
    {
        var options = new GeneratorOptions { Algorithm = algorithm, ShiftReduceBudget = int.MaxValue, ReduceReduceBudget = int.MaxValue };
        var program = new GeneratedProgram();
        foreach (var (i, grammar) in grammars.Index()) TestParser.AddTo(program, grammar, $"G{i}", options);
        Assembly assembly = program.Load();
        return [.. grammars.Select((_, i) => new TestParser(assembly, $"G{i}") { LogsReads = true }.Set("MaxDepth", 1000))];
    }

    private static string Trace(TestParser parser, int[] tokens)
    {
        ParseOutcome outcome = parser.TryParse(string.Concat(tokens.Select(code => $"#{code}".PadRight(BisonParsers.WordWidth))));
        return $"{parser.Log} {(outcome.Succeeded ? "ok" : "failed")}".TrimStart();
    }

    /// <summary>Logs the rule and a digest of the values below it, so that a slip in the value stack shows too.</summary>
    private static string Action(RandomGrammar grammar, int index, Random random)
    {
        IReadOnlyList<string> right = grammar.Rules[index].Right;
        var nonterminals = right.Index().Where(symbol => symbol.Item.StartsWith('n'));
        string values = string.Concat(nonterminals.Select(symbol => $" + {symbol.Index + 2} * ${symbol.Index + 1}"));
        string control = random.Next(right.Contains("error") ? 2 : 12) == 0 ? Controls[random.Next(Controls.Length)] : "";
        return $"$$ = ({index}{values}) % 997; Log({index} * 1000 + $$); {control}";
    }

    private static RandomGrammar Join(int firstSeed, int count) =>
        RandomGrammar.Join([.. Enumerable.Range(firstSeed, count).Select(RandomGrammar.Create)]);

    /// <summary>Random derivations, cut short when they grow long, and most of them then damaged.</summary>
    private static IEnumerable<int[]> Inputs(RandomGrammar grammar, Random random)
    {
        ILookup<string, RandomRule> rules = grammar.Rules.ToLookup(rule => rule.Left);
        var codes = grammar.Tokens.Index().ToDictionary(token => token.Item, token => FirstCode + token.Index);
        while (true)
        {
            List<int> tokens = [];
            Stack<string> pending = new(["n0"]);
            for (int steps = 0; steps < 40 && pending.TryPop(out string symbol); steps++)
            {
                if (symbol == "error") tokens.Add(Stray(tokens));
                else if (codes.TryGetValue(symbol, out int code)) tokens.Add(code);
                else rules[symbol].ElementAt(random.Next(rules[symbol].Count())).Right.Reverse().ToList().ForEach(pending.Push);
            }

            for (int damage = random.Next(4); damage > 0; damage--)
            {
                if (tokens.Count > 0 && random.Next(3) == 0) tokens.RemoveAt(random.Next(tokens.Count));
                else tokens.Insert(random.Next(tokens.Count + 1), Stray(tokens));
            }

            yield return [.. tokens];
        }

        // In a joined grammar, only a code near those in use belongs to the same part.
        int Stray(List<int> tokens) => random.Next(30) switch
        {
            0 => UnknownCode,
            1 => 256,
            _ => Math.Clamp(AnyOf(tokens) + random.Next(-3, 4), FirstCode, FirstCode + codes.Count - 1),
        };

        int AnyOf(List<int> tokens) => tokens.Count == 0 ? FirstCode : tokens[random.Next(tokens.Count)];
    }
}
