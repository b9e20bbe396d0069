using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Trees;

public class SyntaxNodeTests
{
    internal const string Statements = """
        %token <string> ID "name" /[a-z]+/
        %token <int> NUM "number" /[0-9]+/ { int.Parse($text) }
        %token TEXT /"[^"]*"/
        %keyword ID "let"
        %skip /\s+/ "(*" %push Comment
        %mode Comment { %skip "(*" %push Comment "*)" %pop /(?s)./ }
        %%
        list : %empty | list statement ;
        statement : flags ID '=' { throw new Exception(); } sum ';' | error ';' ;
        flags : %empty | "let" '!' ;
        sum : sum '+' term | term ;
        term : NUM | ID | TEXT | '(' sum ')' ;
        """;

    private static readonly TableParser Parser = Loaded.From(Statements);

    [Fact]
    public void A_tree_has_every_rule_and_token_but_no_mid_rule_action()
    {
        SyntaxNode tree = Parser.ParseTree("x = 1 + let;");

        const string Expected = """(list (list) (statement (flags) ID "x" '=' (sum (sum (term NUM "1")) '+' (term ID "let")) ';'))""";
        Assert.Equal(Expected, tree.ToString());
        Assert.Equal([2, 1, 4, 6, -1, -1, 8, 9, 10, -1, -1, 11, -1, -1], tree.DescendantsAndSelf().Select(node => node.Rule));
    }

    [Fact]
    public void The_reduced_tree_has_no_rule_with_one_child() => Assert.Equal(
        """(list (list) (statement (flags) ID "x" '=' (sum NUM "1" '+' (term '(' NUM "2" ')')) ';'))""",
        Parser.ParseTree("x = 1 + (2);").ToReduced().ToString());

    [Fact]
    public void Spans_have_lines_and_leave_out_the_space_around_them()
    {
        SyntaxNode tree = Parser.ParseTree(" a = 1;\r\n\r  b =\n2 (* c *) ; ");
        SyntaxNode second = tree.Children[1];

        Assert.Equal((new Location(12, 27, 3, 3, 4, 12), "b =\n2 (* c *) ;"), (second.Span, second.Text));
        Assert.Equal(new Location(12, 12, 3, 3), second.Children[0].Span);
        Assert.Equal(new Location(1, 1, 1, 2), tree.Children[0].Children[0].Span);
    }

    [Theory]
    [InlineData("x = = 1;", """(statement (error (flags) ID "x" '=' '=' NUM "1") ';')""")]
    [InlineData("? ;", """(statement (error $undefined "?") ';')""")]
    [InlineData(";", "(statement (error) ';')")]
    public void An_error_holds_what_recovery_dropped_and_skipped(string text, string statement)
    {
        Assert.False(Parser.TryParseTree(text, out SyntaxNode tree, out IReadOnlyList<SyntaxError> errors));

        Assert.Equal(statement, tree.Children[1].ToString());
        Assert.Equal(text, tree.Text);
        Assert.Equal(Assert.Single(errors).ToString(), Assert.Throws<ParseException>(() => Parser.ParseTree(text)).Message);
    }

    [Fact]
    public void Without_recovery_there_is_no_tree()
    {
        Assert.False(Parser.TryParseTree("x = 1", out SyntaxNode tree, out IReadOnlyList<SyntaxError> errors));

        Assert.Null(tree);
        Assert.Equal("1:6: unexpected end of input, expected ';' or '+'", Assert.Single(errors).ToString());
    }

    [Fact]
    public void Printed_text_stays_on_its_line() =>
        Assert.Contains("""TEXT "\"\\\n\u001B\"")""", Parser.ParseTree("x = \"\\\n\e\";").ToString());

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_tree_a_million_deep_is_walked_reduced_and_printed_in_linear_size()
    {
        const int Depth = 1_000_000;
        SyntaxNode tree = Loaded.From("%skip / /\n%%\ns : '-' s | 'x' ;").ParseTree(new string('-', Depth) + "x");
        var outline = new CountingWriter();

        tree.WriteTo(outline);

        Assert.Equal((2 * Depth) + 1, tree.ToReduced().DescendantsAndSelf().Count());
        Assert.Equal((Depth * "(s '-' )".Length) + "(s 'x')".Length, tree.ToString().Length);
        Assert.InRange(outline.Length, Depth, 100L * Depth);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Many_skipped_tokens_make_one_error_node()
    {
        _ = Parser.TryParseTree(new string('+', 300_000) + ";", out SyntaxNode tree, out _);

        Assert.Equal(300_000, tree.Children[1].Children[0].Children.Count);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Empty_rules_cannot_make_a_tree_of_exponential_size()
    {
        string doublings = string.Concat(Enumerable.Range(0, 40).Select(i => $"n{i} : n{i + 1} n{i + 1} ;\n"));

        Assert.False(Loaded.From($"%%\n{doublings}n40 : %empty ;").TryParseTree(Loaded.Tokens([]), out SyntaxNode tree, out _));
        Assert.Null(tree);
    }

    private sealed class CountingWriter : StringWriter
    {
        public long Length { get; private set; }

        public override void Write(char value) => Length++;

        public override void Write(string value) => Length += value.Length;

        public override void WriteLine() => Length++;
    }
}
