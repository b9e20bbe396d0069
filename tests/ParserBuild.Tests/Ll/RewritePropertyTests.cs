using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Rewriting;
using ParserBuild.Tests.Support;
using Xunit.Abstractions;

namespace ParserBuild.Tests.Ll;

public sealed class RewritePropertyTests(ITestOutputHelper output)
{
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData((int)Rewrites.LeftRecursion)]
    [InlineData((int)Rewrites.LeftFactor)]
    [InlineData((int)Rewrites.All)]
    public void The_printed_grammar_has_the_same_short_sentences(int flags)
    {
        var rewrites = (Rewrites)flags;
        foreach (int seed in Seeds.Take(80))
        {
            string text = (RandomGrammar.Create(seed) with { Precedence = [] }).ToText();
            string printed = Rewrite(text, rewrites, out IReadOnlyList<Diagnostic> diagnostics);
            if (printed is null) Assert.Fail($"{text}\n{diagnostics.First(found => found.Severity == Severity.Error).Message}");
            Grammar after = Read(printed);
            Assert.True(Walks.Sentences(Read(text), 4).SetEquals(Walks.Sentences(after, 4)), $"{text}\n{printed}");
            if (rewrites.HasFlag(Rewrites.LeftRecursion)) Assert.False(IsLeftRecursive(after), printed);
            if (rewrites.HasFlag(Rewrites.LeftFactor)) Assert.True(IsFactored(after), $"{text}\n{printed}");
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Levels_of_random_operators_give_the_trees_of_their_precedence()
    {
        IEnumerable<RandomOperators> grammars = Seeds.Take(300).Select(seed => new RandomOperators(seed));
        int compared = grammars.Count(grammar => CompareLevels(grammar.Text, grammar.Sentences(40)));
        output.WriteLine($"compared {compared}");
        Assert.InRange(compared, 200, int.MaxValue);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(false, 50)]
    [InlineData(true, 20)]
    public void Levels_of_random_grammars_give_the_trees_of_their_precedence(bool namesEnd, int fewest)
    {
        Func<int, RandomGrammar> create = namesEnd ? RandomGrammar.CreateWithEnd : RandomGrammar.Create;
        int compared = Seeds.Take(1500).Select(create).Count(grammar => CompareLevels(grammar.ToText(), null));
        output.WriteLine($"compared {compared}");
        Assert.InRange(compared, fewest, int.MaxValue);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Carried_actions_make_the_same_values()
    {
        var program = new GeneratedProgram();
        List<(string Name, Grammar Grammar, string Printed)> cases = [];
        for (int seed = 0; cases.Count < 15; seed++)
        {
            RandomGrammar grammar = RandomGrammar.Create(seed);
            string types = $"%type <string> {string.Join(' ', grammar.Rules.Select(rule => rule.Left).Distinct())}";
            string text = grammar.ToText(types, index => ActionFor(index, grammar.Rules[index]));
            if (text.Contains("error") || Pipeline.Run(text) is not { Succeeded: true } before) continue;
            string printed = Rewrite(text, Rewrites.All, out IReadOnlyList<Diagnostic> diagnostics);
            if (printed?.Contains("$<string>0") != true) continue;
            if (diagnostics.Any(found => found.Code == Codes.ActionNotCarried) || !Pipeline.Run(printed).Succeeded) continue;
            TestParser.AddTo(TestParser.AddTo(program, text, $"Old{seed}"), printed, $"New{seed}");
            cases.Add(($"{seed}", before.Grammar, printed));
        }

        var assembly = program.Load();
        foreach ((string name, Grammar grammar, string printed) in cases)
        {
            TestParser before = new(assembly, $"Old{name}"), after = new(assembly, $"New{name}");
            foreach (string sentence in Walks.Sentences(grammar, 6).Take(60))
            {
                string input = sentence.Trim();
                Assert.True(Equals(before.TryParse(input).Value, after.TryParse(input).Value), $"{sentence}\n{printed}");
            }
        }

        // Some rules are left to the default action, and some count on it.
        static string ActionFor(int index, RandomRule rule)
        {
            var nonterminals = rule.Right.Index().Where(symbol => symbol.Item[0] == 'n');
            string values = string.Concat(nonterminals.Select(symbol => $" + ${symbol.Index + 1}"));
            bool hasDefault = rule.Right is [['n', ..], ..];
            return hasDefault && index % 3 == 0 ? null : $"$$ {(hasDefault && index % 3 == 1 ? "+=" : "=")} \"({index}\"{values} + \")\";";
        }
    }

    internal static string Rewrite(string text, Rewrites rewrites, out IReadOnlyList<Diagnostic> diagnostics)
    {
        var file = new SourceFile("Test.y", text);
        var bag = new DiagnosticBag(file);
        string printed = GrammarRewriter.Run(file, rewrites, bag, CancellationToken.None);
        diagnostics = bag.ToSortedList();
        return printed;
    }

    internal static Grammar Read(string text)
    {
        var file = new SourceFile("Test.y", text);
        return GrammarReader.Read(file, new DiagnosticBag(file), CancellationToken.None);
    }

    private static bool IsFactored(Grammar grammar) =>
        grammar.Rules.Where(rule => rule.Right.Length > 0).CountBy(rule => (rule.Left, rule.Right[0])).All(pair => pair.Value == 1);

    private static bool IsLeftRecursive(Grammar grammar)
    {
        var sets = new Core.Grammars.GrammarSets(grammar, CancellationToken.None);
        var steps = (
            from rule in grammar.Rules
            from corner in rule.Right.Take(rule.Right.TakeWhile(sets.IsNullable).Count() + 1)
            select (From: rule.Left, To: corner)).ToHashSet();
        for (int count = -1; count != steps.Count;)
        {
            count = steps.Count;
            HashSet<Symbol> sources = [.. steps.Select(step => step.From)];
            steps.RemoveWhere(step => !sources.Contains(step.To));
        }

        return steps.Count > 0;
    }

    /// <summary>False if precedence does not settle everything, or the rewrite is refused.</summary>
    private static bool CompareLevels(string text, IEnumerable<string[]> inputs)
    {
        Compilation before = Pipeline.Run(text, Algorithm.Lalr);
        if (before.Conflicts() != default || before.ResolvedByPrecedence == 0) return false;
        if (Rewrite(text, Rewrites.Precedence, out IReadOnlyList<Diagnostic> diagnostics) is not { } printed)
        {
            Assert.Contains(diagnostics, found => found.Code == Codes.PrecedenceStays);
            return false;
        }

        Compilation after = Pipeline.Run(printed, Algorithm.Ielr);
        Assert.True(after.Conflicts() == default && after.ResolvedByPrecedence == 0, $"{text}\n{printed}");
        Func<IEnumerable<string>, List<object>> expected = before.Table.Walker(), actual = after.Table.Walker();
        foreach (string[] words in inputs ?? Walks.Sentences(before.Grammar, 6).Select(Walks.Words))
        {
            Assert.True(Walks.Brackets(expected(words)) == Walks.Brackets(actual(words)), $"{text}\n{printed}\n{string.Join(' ', words)}");
        }

        return true;
    }
}
