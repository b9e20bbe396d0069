using ParserBuild.Runtime;
using ParserBuild.Tests.Repair;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lexing.Extended;

public class IndentTests
{
    private const string Blocks = """
        %indent NL IN OUT %except '(' ')'
        %token ID /[a-z]+/ STRING /"[^"]*"/
        %skip /\s+/ /#[^\r\n]*/ /\\\r?\n/ /\/\*(?s:.*?)\*\// "{-" %push Comment
        %mode Comment { %skip "{-" %push Comment "-}" %pop /(?s)./ }
        %%
        file: stmt* ;
        stmt: e NL | ID '=' e NL | "if" e ':' NL IN stmt+ OUT ;
        e: ID | STRING | ID '(' separated_list(',', e) ')' ;
        """;

    private const string Program = "a = f(b,\n  c)\nif a:\n    x = g(y)\n    if b:\n        z\n        w\n    v = u\nif c:\n    d\ne\n";

    private static readonly TableParser Parser = Loaded.From(Blocks);
    private static readonly TableParser Repairing = Loaded.From(Blocks).UseRepair();

    public static TheoryData<string, string> Texts => new()
    {
        { "", "" },
        { "\n  \n # c\n", "" },
        { "if a:\n  if b:\n    c\nd", "if a : NL IN if b : NL IN c NL OUT OUT d NL" },
        { "if a: # c\r\n\r\n      # d\r\n  b  \r\n# e\r\n  c\r\n", "if a : NL IN b NL c NL OUT" },
        { "if a:\r b\r", "if a : NL IN b NL OUT" },
        { "if a:\n  f(b,\nc,\n      d\n)\n  e", "if a : NL IN f ( b , c , d ) NL e NL OUT" },
        { "a = \\\n    b\nc", "a = b NL c NL" },
        { "a = /*\n*/ b\n/* c */ d", "a = b NL d NL" },
        { "a = {- {-\n-}\n -} b", "a = b NL" },
        { "a = \"b\n  c\"\nd", "a = STRING:\"b\n  c\" NL d NL" },
        { "if a:\n\tb\n        c\n   \td\n\f        e", "if a : NL IN b NL c NL d NL e NL OUT" },
        { "\uFEFFa\nb", "a NL b NL" },
        { "  a", "1:3: unexpected IN, expected ID, STRING, 'if' or end of input" },
        { "a = # b\n", "1:8: unexpected NL, expected ID or STRING" },
        { "f(a\n", "2:1: unexpected end of input, expected ')', ',' or '('" },
        { "if a:\n    b\n  c\n", "3:3: the indentation of this line matches no outer block" },
        { "if a:\n    if b:\n            c\n     d\n", "4:6: the indentation of this line matches no outer block" },
        { "a {- b\n", "1:3: unfinished token '{- b...': the input ends" },
    };

    [Theory]
    [MemberData(nameof(Texts))]
    public void Lines_and_their_indentation_make_tokens(string text, string expected) =>
        Assert.Equal(expected, Lexed.By(Parser, text).Summary.Replace("ID:", "", StringComparison.Ordinal));

    [Fact]
    public void The_tokens_are_empty_and_the_tree_is_lossless()
    {
        const string Text = "if a: # c\n  b\n\n# d\ne";
        SyntaxNode tree = Parser.ParseTree(Text);
        TreeLaws.Check(tree, Text, Text);
        Assert.Equal(["if a: # c\n  b", "e"], tree.Children.Select(statement => statement.Text));
        Assert.Equal(["# c", "# d"], tree.Comments().Select(comment => comment.Text));
    }

    [Theory]
    [InlineData("    x = g(y)", "   x = g(y)", "5:5: IN is extra")]
    [InlineData("    v = u", "     v = u", "8:6: the indentation of this line matches no outer block")]
    [InlineData("        w", "       w", "7:8: the indentation of this line matches no outer block")]
    [InlineData("        w", "          w", "7:11: IN is extra")]
    [InlineData("    d", "d", "10:1: IN is missing before 'd'")]
    [InlineData("g(y)", "g(y", "5:5: ')' is missing at 4:12, to close '(' at 4:10")]
    [InlineData("if b:", "if b", "5:9: ':' is missing before NL")]
    [InlineData("        z\n        w\n", "", "6:5: IN is missing before 'v'")]
    public void One_slip_is_one_error_under_repair(string part, string changed, string message)
    {
        string text = Program.Replace(part, changed, StringComparison.Ordinal);
        var repaired = Repaired.By(Repairing, text);
        TreeLaws.Check(repaired.Tree, text, text);
        Assert.Equal(message, repaired.Messages);
    }

    [Theory]
    [InlineData("if a:\n    d\n  if e:\n    f\n  if g:\n    h\n", "3:3: the indentation of this line matches no outer block")]
    [InlineData("if a:\n        if b:\n        c\n    d\n", "3:9: IN is missing before 'c'\n4:5: the indentation of this line matches no outer block")]
    public void Wrong_indentation_is_called_so_and_does_not_spread(string text, string messages) =>
        Assert.Equal(messages, Repaired.By(Repairing, text).Messages);

    [Fact]
    public void A_missing_bracket_goes_before_the_line_end_that_it_hides() =>
        Assert.Equal("a(\n  b)\n", Repaired.By(Repairing, "a\n  b)\n").Check(Repairing).Fixed);

    [Theory]
    [InlineData("if a:\n  b\n  ", "ID STRING \"if\"")]
    [InlineData("if a:\n  b = ", "ID STRING")]
    [InlineData("if a", "'(' ':'")]
    public void Completion_takes_the_caret_for_a_token_on_its_line(string text, string kinds) => Assert.Equal(
        kinds, string.Join(' ', Parser.Complete(text + " ", text.Length + (text[^1] == ' ' ? 0 : 1)).Tokens.Select(token => token.Kind).Except(["NL", "OUT"])));

    [Fact]
    [Trait("Speed", "Slow")]
    public void Repair_gives_any_text_a_lossless_tree_and_edits_that_mend_it()
    {
        TableParser withAll = Loaded.From($"%define lex.context parser\n%insert ':' %before NL\n{Blocks}").UseRepair();
        foreach (string text in Seeds.Take(1500).Select(Damage))
        {
            var repaired = Repaired.By(Repairing, text);
            TreeLaws.Check(repaired.Tree, text, text);
            TreeLaws.Check(Repaired.By(withAll, text).Tree, text, text);
            Assert.Equal(Lexed.By(Parser, text).Errors.Count > 0, repaired.Errors.Count > 0);
            if (repaired.Errors.All(error => error.Edits.Count > 0)) repaired.Check(Repairing);
        }
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("%algorithm lalr\n%define lex.context parser\n%insert ':' %before NL")]
    [InlineData("%algorithm nslr")]
    [InlineData("%algorithm ll1")]
    [InlineData("%algorithm ll1-descent")]
    public void Generated_parsers_agree_with_their_tables(string settings)
    {
        string[] texts = [.. Texts.Select(row => (string)row[0]), .. Seeds.Take(300).Select(Damage)];
        Lexed.CheckGeneratedAgree([($"{settings}\n{Blocks}", texts)]);
        Assert.Equal(Lexed.By(Parser, Program).Summary, Lexed.By(Loaded.From($"{settings}\n{Blocks}"), Program).Summary);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Tokenize_has_the_empty_tokens_in_their_places() => Assert.Equal(
        ["ID 0..1", "skipped 1..2", "NL 2..2", "skipped 2..5", "IN 5..5", "ID 5..6", "NL 6..6", "OUT 6..6"],
        TextParser.From(Blocks).Tokenize("a \n  b"));

    private static string Damage(int seed)
    {
        var random = new Random(seed);
        string text = Program;
        for (int edits = random.Next(1, 6); edits > 0; edits--)
        {
            int at = random.Next(text.Length);
            string added = random.Pick("", "", " ", "\n", "\n   ", "(", ")", ":", "if ", "\"", "{-", "@", "\\\n");
            text = text.Remove(at, Math.Min(random.Next(4), text.Length - at)).Insert(at, added);
        }

        return random.Next(5) == 0 ? text[..random.Next(text.Length)] : text;
    }
}
