using System.Reflection;
using ParserBuild.Core;
using ParserBuild.Core.BackEnds;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Noncanonical;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.TwoStack;

/// <summary>Holds generated scannerless parsers, whose moves are fused, against the thesis's parser on the exact table.</summary>
public sealed class FusedTableTests
{
    private const string Prologue = "%scannerless\n%code { public static List<string> Log = new(); }";

    [Fact]
    public void Random_grammars_run_the_same_actions_in_the_same_order_and_give_the_same_errors()
    {
        var program = new GeneratedProgram();
        List<Compilation> grammars = [];
        for (int seed = 0; grammars.Count < 40; seed++)
        {
            var random = new Random(seed);
            string Action((int Rule, int Length) rule) => random.Next(4) > 0 ? "" : $$"""
                { $$ = 1{{string.Concat(Enumerable.Range(1, rule.Length).Select(i => $" + {i + 1} * ${i}"))}}; Log.Add(@$.Start + " " + $text.Length + " " + {{(rule.Length > 1 ? "@2.Start" : "0")}} + " " + $$); }
                """;

            if (ExpandedGrammars.Draw(seed, Prologue, Action, mayRestrict: true) is not var (text, compilation)) continue;
            program.AddGrammar(text, $"G{grammars.Count}");
            grammars.Add(compilation);
        }

        Assembly assembly = program.Load();
        int accepted = 0;
        foreach ((int index, Compilation compilation) in grammars.Index())
        {
            var parser = new TextParser(assembly, $"G{index}");
            var log = (List<string>)assembly.GetType($"G{index}Parser").GetField("Log").GetValue(null);
            TableParser exact = compilation.Load();
            foreach (string input in ExpandedGrammars.UpTo(5))
            {
                log.Clear();
                ParseOutcome outcome = parser.TryParse(input);
                (List<string> expectedLog, int? value) = Walk(((NslrBackEnd)compilation.BackEnd).Table, input);

                Assert.True(expectedLog.SequenceEqual(log) && value == (outcome.Succeeded ? (int?)outcome.Value ?? 0 : null), $"'{input}'\n{compilation.Grammar.File.Text}");
                exact.TryParseTree(input, out _, out IReadOnlyList<SyntaxError> errors);
                Assert.Equal(Loaded.Describe(null, errors), Loaded.Describe(null, outcome.Errors));
                accepted += outcome.Succeeded ? 1 : 0;
            }
        }

        Assert.InRange(accepted, 100, int.MaxValue);
    }

    /// <summary>The value is null if the input is rejected.</summary>
    private static (List<string> Log, int? Value) Walk(NslrTable table, string input)
    {
        Grammar grammar = table.Grammar;
        List<string> log = [];
        List<(int State, int Start, int Value)> stack = [(0, 0, 0)];
        Stack<(Symbol Symbol, int Start, int Value)> ahead = new([(grammar.End, input.Length, 0), .. input.Select((c, i) => (grammar.Characters.TerminalOf(c), i, 0)).Reverse()]);
        while (true)
        {
            (CellKind kind, int operand) = table.Row(stack[^1].State)[ahead.Peek().Symbol.Index];
            if (kind is CellKind.None or CellKind.Accept) return (log, kind == CellKind.Accept ? stack[1].Value : null);
            if (kind == CellKind.Shift)
            {
                stack.Add((operand, ahead.Peek().Start, ahead.Pop().Value));
                continue;
            }

            Rule rule = grammar.Rules[operand];
            var right = stack[^rule.Right.Length..];
            stack.RemoveRange(stack.Count - right.Count, right.Count);
            int end = ahead.Peek().Start, start = right.Count == 0 ? end : right[0].Start;
            int value = rule.Action is null ? right.FirstOrDefault().Value : 1 + right.Select((symbol, i) => (i + 2) * symbol.Value).Sum();
            if (rule.Action is not null) log.Add($"{start} {end - start} {(right.Count > 1 ? right[1].Start : 0)} {value}");
            ahead.Push((rule.Left, start, value));
        }
    }
}
