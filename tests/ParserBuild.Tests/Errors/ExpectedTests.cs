using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;
using Xunit.Abstractions;

namespace ParserBuild.Tests.Errors;

public class ExpectedTests(ITestOutputHelper output)
{
    private const int LongestPrefix = 5;

    public static TheoryData<string> Algorithms => ["slr", "lalr", "ielr", "lr1"];

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Algorithms))]
    public void Without_conflicts_it_is_every_token_that_continues_a_sentence(string algorithm)
    {
        int errors = 0;
        foreach (Compilation compilation in Grammars(algorithm, 900).Where(each => !HasChoices(each)))
        {
            Grammar grammar = compilation.Grammar;
            TableParser parser = compilation.Load();
            Visit([]);

            void Visit(int[] prefix)
            {
                int[] next = [.. Candidates(grammar).Where(terminal => PrefixRecogniser.BeginsSentence(grammar, [.. prefix, terminal]))];
                errors += AssertExpects(parser, grammar, prefix, next);
                if (prefix.Length >= LongestPrefix) return;
                foreach (int terminal in next.Where(terminal => terminal != 0)) Visit([.. prefix, terminal]);
            }
        }

        output.WriteLine($"{errors} errors");
        Assert.True(errors > 5000, $"Only {errors} errors were tried.");
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void With_precedence_and_conflicts_it_is_every_token_that_the_table_shifts_and_misses_none_that_leads_to_acceptance(
        string algorithm)
    {
        int errors = 0, listed = 0, deadEnds = 0;
        foreach (Compilation compilation in Grammars(algorithm, 80).Where(each => HasChoices(each) && each.States <= 40))
        {
            Grammar grammar = compilation.Grammar;
            TableParser parser = compilation.Load();
            var future = new TableFuture(compilation.Table);
            Visit([], [0]);

            void Visit(int[] prefix, int[] stack)
            {
                int[] next = [.. Candidates(grammar).Where(terminal => future.Shift(stack, terminal) is not null)];
                errors += AssertExpects(parser, grammar, prefix, next, terminal => future.ReducesForEver(stack, terminal));
                foreach (int terminal in next)
                {
                    int[] after = future.Shift(stack, terminal);
                    listed++;
                    if (!future.CanAccept(after)) deadEnds++;
                    else Assert.True(PrefixRecogniser.BeginsSentence(grammar, [.. prefix, terminal]));
                    if (terminal != 0 && prefix.Length < LongestPrefix - 1 && future.CanAccept(after)) Visit([.. prefix, terminal], after);
                }
            }
        }

        output.WriteLine($"{errors} errors; of {listed} tokens listed, {deadEnds} lead only to errors");
        Assert.True(errors > 1000, $"Only {errors} errors were tried.");
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Algorithms))]
    public void With_operators_it_is_every_token_after_which_the_table_accepts_some_continuation(string algorithm)
    {
        string[] directives = ["%left", "%right", "%nonassoc", "%nonassoc"];
        var random = new Random(4);
        for (int i = 0; i < 12; i++)
        {
            string[] operators = ["A", "B", "C", "PRE", "POST"];
            random.Shuffle(operators);
            string Declare(string name, int index) =>
                index == 0 || random.Next(3) > 0 ? $"\n{directives[random.Next(4)]} {name}" : $" {name}";
            string levels = string.Concat(operators.Select(Declare));
            string grammar = $"%token X L R{levels}\n%%\ne : e A e | e B e | e C e | PRE e | e POST | L e R | X ;";
            Compilation compilation = Pipeline.Run(grammar, AlgorithmNames.Parse(algorithm).Value);
            TableParser parser = compilation.Load();
            var future = new TableFuture(compilation.Table);
            Visit([], [0]);

            void Visit(int[] prefix, int[] stack)
            {
                bool CanLeadToAcceptance(int terminal) => future.Shift(stack, terminal) is { } after && future.CanAccept(after);
                int[] next = [.. Candidates(compilation.Grammar).Where(CanLeadToAcceptance)];
                AssertExpects(parser, compilation.Grammar, prefix, next);
                if (prefix.Length >= LongestPrefix) return;
                foreach (int terminal in next.Where(terminal => terminal != 0)) Visit([.. prefix, terminal], future.Shift(stack, terminal));
            }
        }
    }

    [Fact]
    public void A_token_is_listed_even_if_precedence_leaves_no_way_to_finish_its_phrase()
    {
        Compilation compilation = Pipeline.Run("%token X OPEN\n%nonassoc LT\n%%\ns : X | OPEN e LT ;\ne : X LT X %prec LT | X LT X LT X ;");
        var future = new TableFuture(compilation.Table);

        _ = compilation.Load().TryParseTree(Loaded.Tokens([]), out _, out IReadOnlyList<SyntaxError> errors);

        Assert.Equal(["X", "OPEN"], errors[0].Expected);
        Assert.False(future.CanAccept(future.Shift([0], compilation.Grammar.Terminals.Single(terminal => terminal.Name == "OPEN").Index)));
    }

    [Fact]
    public void Where_a_conflict_makes_the_table_reduce_for_ever_the_error_says_so()
    {
        _ = Loaded.From("%%\ns : a s 'x' | b 'y' ;\na : %empty ;\nb : %empty ;")
            .TryParseTree(Loaded.Tokens(["x"]), out _, out IReadOnlyList<SyntaxError> errors);

        Assert.Equal("the grammar's rules reduce to one another here without end", Assert.Single(errors).Message);
    }

    private static IEnumerable<Compilation> Grammars(string algorithm, int count) =>
        Enumerable.Range(0, count).Select(seed => Pipeline.Run(RandomGrammar.Create(seed).ToText(), AlgorithmNames.Parse(algorithm).Value));

    private static bool HasChoices(Compilation compilation) =>
        compilation.ShiftReduce + compilation.ReduceReduce + compilation.ResolvedByPrecedence > 0;

    private static IEnumerable<int> Candidates(Grammar grammar) => Enumerable.Range(3, grammar.TerminalCount - 3).Append(0);

    /// <summary>Tries each token that cannot follow the prefix, and returns how many there are.</summary>
    private static int AssertExpects(TableParser parser, Grammar grammar, int[] prefix, int[] next, Func<int, bool> isLeftOut = null)
    {
        IEnumerable<int> others = Candidates(grammar).Append(grammar.Undefined.Index).Except(next);
        int[] wrong = [.. others.Where(terminal => isLeftOut?.Invoke(terminal) != true)];
        foreach (int terminal in wrong)
        {
            string[] words = [.. prefix.Append(terminal).Where(each => each != 0).Select(each => grammar.Symbols[each].Name)];
            _ = parser.TryParseTree(Loaded.Tokens(words), out _, out IReadOnlyList<SyntaxError> errors);

            string expected = string.Join(", ", next.Select(each => each == 0 ? "end of input" : grammar.Symbols[each].Name));
            if (errors.Count == 0 || string.Join(", ", errors[0].Expected) != expected)
            {
                string input = string.Join(' ', words);
                Assert.Fail($"On '{input}' expected [{expected}], but got: {errors.ElementAtOrDefault(0)}\n{grammar.File.Text}");
            }
        }

        return wrong.Length;
    }
}
