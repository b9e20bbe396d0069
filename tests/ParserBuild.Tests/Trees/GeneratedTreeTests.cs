using System.Reflection;
using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Trees;

/// <summary>Holds the generated <c>ParseTree</c> against tables loaded at run time, and against <c>Parse</c>.</summary>
public class GeneratedTreeTests
{
    [Fact]
    public void Every_entry_point_gives_the_tree_and_runs_no_code_of_the_grammar()
    {
        object trees = new GeneratedProgram().AddGrammar(SyntaxNodeTests.Statements).Run(
            """
            var parser = new TestParser();
            const string Text = "x = 99999999999999999999;", Words = "ID = NUM ;";
            return new[]
            {
                parser.ParseTree(Text).Children[1].ToString(),
                _ = parser.TryParseTree(Text.AsSpan(), out SyntaxNode? tree, out _) ? tree.Children[1].ToString() : "",
                parser.ParseTree(new Lexer(Words)).Children[1].ToString(),
                parser.ParseTree(new Lexer(Words), Words).Text,
                parser.ParseTree(new Lexer(Words), "ID").Text,
            };
            """,
            "class Lexer : WordLexer<TestParser.TokenKind, TestParser.TokenValue>, TestParser.ILexer "
                + "{ public Lexer(string text) : base(text) { } }");

        const string Tree = """(statement (flags) ID "x" '=' (sum (term NUM "99999999999999999999")) ';')""";
        Assert.Equal([Tree, Tree, "(statement (flags) ID '=' (sum (term NUM)) ';')", "ID = NUM ;", ""], (string[])trees);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_parsers_limits_and_event_apply() => Assert.Equal("1 2 1:8: the input is nested too deeply: the parser's MaxDepth is 8",
        new GeneratedProgram().AddGrammar(SyntaxNodeTests.Statements).Run("""
            var parser = new TestParser { MaxErrors = 1, MaxDepth = 8 };
            int raised = 0;
            parser.ErrorFound += _ => raised++;
            _ = parser.TryParseTree("; a = 1; ;", out _, out var errors);
            string counts = $"{errors.Count} {raised}";
            _ = parser.TryParseTree("a = ((((((1", out _, out errors);
            return $"{counts} {errors[0]}";
            """));

    [Theory]
    [InlineData("f()", """(call ID "f" '(' ')')""")]
    [InlineData("f(a, g() ! !);", """(call ID "f" '(' (argument ID "a") ',' (argument (call ID "g" '(' ')') '!' '!') ')' ';')""")]
    public void The_items_of_EBNF_are_children_of_the_rule_that_uses_it(string text, string tree)
    {
        const string Grammar = "%token ID /[a-z]+/\n%skip / /\n%%\ncall : ID '(' separated_list(',', argument) ')' ';'? ;\n"
            + "argument : (ID | call) '!'* ;";

        Assert.Equal(tree, TextParser.From(Grammar).Call("ParseTree", text, out _).ToString());
        Assert.Equal(tree, Loaded.From(Grammar).ParseTree(text).ToString());
    }

    [Fact]
    public void Loaded_tables_agree_on_random_text()
    {
        string[] pieces =
        [
            "x", "let", "!", "=", "1", "+", ";", "(", ")", " ", "\r\n", "(*", "*)", "\"", "é", "𝒳",
            "y = 2;", "let ! z = (a + \"é\");",
        ];
        var generated = TextParser.From(SyntaxNodeTests.Statements);
        TableParser loaded = Loaded.From(SyntaxNodeTests.Statements);
        var random = new Random(1);
        int trees = 0;
        for (int i = 0; i < 1000; i++)
        {
            string text = string.Concat(random.GetItems(pieces, random.Next(12))) + (i % 2 == 0 ? ";" : "");
            generated.Call("TryParseTree", text, out object[] outcome);
            _ = loaded.TryParseTree(text, out SyntaxNode tree, out IReadOnlyList<SyntaxError> errors);

            Assert.Equal(Loaded.Describe((SyntaxNode)outcome[1], (IReadOnlyList<SyntaxError>)outcome[2]), Loaded.Describe(tree, errors));
            trees += tree is null ? 0 : 1;
        }

        Assert.InRange(trees, 200, 900);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Loaded_tables_agree_on_random_grammars()
    {
        Algorithm[] algorithms = [Algorithm.Slr, Algorithm.Lalr, Algorithm.Ielr, Algorithm.Lr1];
        var anyConflicts = new GeneratorOptions { ShiftReduceBudget = int.MaxValue, ReduceReduceBudget = int.MaxValue };
        var cases = Enumerable.Range(0, 12).Select(seed => (
            Name: $"G{seed}",
            Grammar: RandomGrammar.Create(seed),
            Options: anyConflicts with { Algorithm = algorithms[seed % 4] })).ToArray();
        var program = new GeneratedProgram();
        foreach (var each in cases) TestParser.AddTo(program, each.Grammar.ToText(), each.Name, each.Options);
        Assembly assembly = program.Load();

        var random = new Random(2);
        foreach ((string name, RandomGrammar grammar, GeneratorOptions options) in cases)
        {
            var generated = new TestParser(assembly, name);
            TableParser loaded = Pipeline.Run(grammar.ToText(), options).Load();
            for (int i = 0; i < 30; i++)
            {
                string[] words = random.GetItems([.. grammar.Tokens], random.Next(7));
                string text = string.Join(' ', words);
                ParseOutcome outcome = generated.TryParseTree(text);
                _ = loaded.TryParseTree(Loaded.Tokens(words), out SyntaxNode tree, out IReadOnlyList<SyntaxError> errors);

                Assert.Equal(Loaded.Describe((SyntaxNode)outcome.Value, outcome.Errors), Loaded.Describe(tree, errors));
                Assert.Equal(Loaded.Describe(null, generated.TryParse(text).Errors), Loaded.Describe(null, errors));
            }
        }
    }
}
