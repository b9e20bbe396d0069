using System.Reflection;
using ParserBuild.Core;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Errors;

public class RecoveryPropertyTests
{
    private static readonly GeneratorOptions AnyConflicts = new() { ShiftReduceBudget = int.MaxValue, ReduceReduceBudget = int.MaxValue };

    [Fact]
    [Trait("Speed", "Slow")]
    public void Recovery_ends_and_its_tree_holds_every_token_once_and_in_order()
    {
        var random = new Random(5);
        int recovered = 0;
        foreach (RandomGrammar grammar in WithErrorRules().Take(200))
        {
            TableParser parser = Pipeline.Run(grammar.ToText(), AnyConflicts).Load();
            for (int i = 0; i < 20; i++)
            {
                string[] words = random.GetItems([.. grammar.Tokens, "$undefined"], random.Next(12));
                bool succeeded = parser.TryParseTree(Loaded.Tokens(words), out SyntaxNode tree, out IReadOnlyList<SyntaxError> errors);

                Assert.InRange(errors.Count, succeeded ? 0 : 1, words.Length + 1);
                if (tree is null) continue;
                recovered += succeeded ? 0 : 1;
                var leaves = tree.DescendantsAndSelf().Where(node => node.IsToken && !node.IsError);
                Assert.Equal(Loaded.Tokens(words), leaves.Select(node => (node.Kind, node.Span)));
                Assert.All(tree.DescendantsAndSelf(), AssertChildrenLieWithinInOrder);
            }
        }

        Assert.True(recovered > 500, $"Only {recovered} parses recovered.");
    }

    /// <summary>The log of <see cref="TestParser"/> fails a parse that goes on for ever.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void Recovery_ends_whatever_the_actions_ask_for()
    {
        string[] requests =
            ["", "", "yyerrok;", "yyerrok;", "yyclearin;", "yyerrok; yyclearin;", "YYERROR;", "yyerrok; YYERROR;", "yyclearin; YYERROR;"];
        var random = new Random(6);
        static bool HasNoConflict(RandomGrammar grammar) => Pipeline.Run(grammar.ToText()).Conflicts() == new ConflictCounts(0, 0);
        RandomGrammar[] grammars = [.. WithErrorRules().Where(HasNoConflict).Take(30)];
        var program = new GeneratedProgram();
        foreach ((int index, RandomGrammar grammar) in grammars.Index())
        {
            string withActions = grammar.ToText(action: rule => $"Log({rule}); {requests[random.Next(requests.Length)]}");
            TestParser.AddTo(program, withActions, $"G{index}");
        }

        Assembly assembly = program.Load();
        foreach ((int index, RandomGrammar grammar) in grammars.Index())
        {
            var parser = new TestParser(assembly, $"G{index}");
            for (int i = 0; i < 100; i++)
            {
                string input = string.Join(' ', random.GetItems([.. grammar.Tokens, "?", "error"], random.Next(10)));
                ParseOutcome outcome = parser.TryParse(input);

                Assert.Equal(outcome.Succeeded, outcome.Errors.Count == 0);
                Assert.True(parser.Log.Length < 10_000, $"'{input}' takes too many steps with\n{grammar.ToText()}");
            }
        }
    }

    private static IEnumerable<RandomGrammar> WithErrorRules() =>
        Enumerable.Range(0, int.MaxValue)
            .Select(RandomGrammar.Create)
            .Where(grammar => grammar.Rules.Any(rule => rule.Left == "n0" && rule.Right.Contains("error")));

    private static void AssertChildrenLieWithinInOrder(SyntaxNode node)
    {
        int[] offsets = [node.Span.Start, .. node.Children.SelectMany(child => new[] { child.Span.Start, child.Span.End }), node.Span.End];
        Assert.Equal(offsets.Order(), offsets);
    }
}
