using System.Reflection;
using System.Text.RegularExpressions;
using ParserBuild.Core;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.BackEnds;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Nslr;

/// <summary>Holds generated scannerless parsers, whose moves are fused, against the thesis's parser on the exact table.</summary>
public sealed class FusedTableTests
{
    private const string Prologue = "%scannerless\n%code { public static List<string> Log = new(); }";

    // Keywords that begin like names, white space, a restriction on a character, and a choice that waits for a whole keyword.
    private const string Words = """
        top : white s
        s : item | s item
        item : name white | ab white item | first abc white '+' | second ba white | '(' white s ')' white
        first : '+' white
        second : '+' white
        name : word
        word : letter | word letter
        letter : 'a' | 'b' | 'c'
        ab : 'a' 'b'
        abc : 'a' 'b' 'c'
        ba : 'b' 'a'
        white : %empty | white ' ' | white '{' inside '}'
        inside : %empty | inside ' ' | inside plus | inside ')'
        plus : '+'
        """;

    [Fact]
    [Trait("Speed", "Slow")]
    public void Random_grammars_run_the_same_actions_in_the_same_order_and_give_the_same_errors()
    {
        List<Compilation> grammars = [];
        for (int seed = 0; grammars.Count < 25; seed++)
        {
            var random = new Random(seed);
            var drawn = ExpandedGrammars.Draw(seed, Prologue, rule => Action(random, rule.Length), mayRestrict: true);
            if (drawn is { Compilation: var compilation } && compilation.Rules > 8) grammars.Add(compilation);
        }

        Assert.InRange(Compare(grammars, [.. ExpandedGrammars.UpTo(5)]), 50, int.MaxValue);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void So_does_a_grammar_of_words_with_actions_on_random_rules()
    {
        var random = new Random(1);
        string[] pieces = ["a", "b", "cab", "ab ", "abc", "abca ", "+", "+ ba", "+abc +", " ", " ", "{ +)}", "{+ }", "(c)", "(", ")"];
        string[] inputs = [.. Enumerable.Range(0, 300).Select(_ => string.Concat(random.GetItems(pieces, random.Next(1, 6))))];
        static int Length(string right) => right == "%empty" ? 0 : Regex.Count(right, @"'.'|\w+");
        string WithAction(string right) => $"{right} {Action(random, Length(right))}";
        string WithActions(string[] rule) => $"{rule[0]} : {string.Join(" | ", rule[1].Split(" | ").Select(WithAction))} ;\n";
        string Rules() => string.Concat(Words.Split('\n').Select(line => WithActions(line.Split(" : "))));
        const string Declarations = "%exclude name : ab abc ba\n%restrict name ab abc ba -/- name ab abc ba\n%restrict plus -/- ')'";
        List<Compilation> grammars = [.. Enumerable.Range(0, 8).Select(_ => Pipeline.Run($"{Prologue}\n{Declarations}\n%%\n{Rules()}"))];

        Assert.InRange(Compare(grammars, inputs), 400, int.MaxValue);
    }

    private static string Action(Random random, int length)
    {
        if (random.Next(4) > 0) return "";
        string terms = string.Concat(Enumerable.Range(1, length).Select(i => $" + {i + 1} * ${i}"));
        string secondStart = length > 1 ? "@2.Start" : "0";
        return $$"""
            { $$ = unchecked(1{{terms}}); Log.Add(@$.Start + " " + $text.Length + " " + {{secondStart}} + " " + $$); }
            """;
    }

    /// <summary>Returns how many parses succeeded.</summary>
    private static int Compare(List<Compilation> grammars, string[] inputs)
    {
        var program = new GeneratedProgram();
        foreach ((int index, Compilation compilation) in grammars.Index()) program.AddGrammar(compilation.Grammar.File.Text, $"G{index}");
        Assembly assembly = program.Load();
        int accepted = 0;
        foreach ((int index, Compilation compilation) in grammars.Index())
        {
            var parser = new TextParser(assembly, $"G{index}");
            var log = (List<string>)assembly.GetType($"G{index}Parser").GetField("Log").GetValue(null);
            TableParser exact = compilation.Load();
            foreach (string input in inputs)
            {
                log.Clear();
                ParseOutcome outcome = parser.TryParse(input);
                (List<string> expectedLog, int? value) = Walk(((NslrBackEnd)compilation.BackEnd).Table, input);

                int? actual = outcome.Succeeded ? (int?)outcome.Value ?? 0 : null;
                Assert.True(expectedLog.SequenceEqual(log) && value == actual, $"'{input}'\n{compilation.Grammar.File.Text}");
                Assert.Equal(outcome.Succeeded, exact.TryParseTree(input, out _, out IReadOnlyList<SyntaxError> errors));
                Assert.Equal(Loaded.Describe(null, errors), Loaded.Describe(null, outcome.Errors));
                accepted += outcome.Succeeded ? 1 : 0;
            }
        }

        return accepted;
    }

    /// <summary>The value is null if the input is rejected.</summary>
    private static (List<string> Log, int? Value) Walk(NslrTable table, string input)
    {
        Grammar grammar = table.Grammar;
        List<string> log = [];
        List<(int State, int Start, int Value)> stack = [(0, 0, 0)];
        Stack<(Symbol Symbol, int Start, int Value)> ahead = new([(grammar.End, input.Length, 0)]);
        for (int i = input.Length - 1; i >= 0; i--) ahead.Push((grammar.Characters.TerminalOf(input[i]), i, 0));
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
            int value = rule.Action is null
                ? right.FirstOrDefault().Value
                : right.Index().Aggregate(1, (sum, each) => unchecked(sum + ((each.Index + 2) * each.Item.Value)));
            if (rule.Action is not null) log.Add($"{start} {end - start} {(right.Count > 1 ? right[1].Start : 0)} {value}");
            ahead.Push((rule.Left, start, value));
        }
    }
}
