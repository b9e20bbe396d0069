using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Errors;

public class CaretTests
{
    private static readonly TableParser Parser =
        Loaded.From("%token WORD /[\\p{L}\\p{M}]+/ NUM /[0-9]+/\n%skip /\\s+/\n%%\ns : WORD ';' | s WORD ';' ;");

    [Theory]
    [InlineData("a 123;", "    1 | a 123;", "      |   ^~~")]
    [InlineData("a;\r\n\tb 1\r\nc;", "    2 | \tb 1", "      | \t  ^")]
    [InlineData("a;\rb", "    2 | b", "      |  ^")]
    [InlineData("", "    1 |", "      | ^")]
    [InlineData("日本e\u0301 1", "    1 | 日本e\u0301 1", "      |       ^")]
    [InlineData("a\e[0m", "    1 | a\uFFFD[0m", "      |  ^")]
    public void The_caret_stands_under_the_span(string text, string line, string caret)
    {
        SyntaxError error = Assert.Throws<ParseException>(() => Parser.ParseTree(text)).Errors[0];

        Assert.Equal([error.ToString(), line, caret], error.Format(text).Split(Environment.NewLine));
    }

    [Fact]
    public void A_long_line_is_cut_on_both_sides()
    {
        string half = string.Concat(Enumerable.Repeat("a;", 10_000)), text = $"{half}7{half}";

        string[] lines = Assert.Throws<ParseException>(() => Parser.ParseTree(text)).Errors[0].Format(text).Split(Environment.NewLine);

        Assert.Equal($"    1 | ...{half[..100]}7{half[..99]}...", lines[1]);
        Assert.Equal(lines[1].IndexOf('7'), lines[2].IndexOf('^'));
    }

    [Fact]
    public void A_lexer_may_give_lines_without_offsets()
    {
        SyntaxError error = Assert.Throws<ParseException>(() => Parser.ParseTree([("NUM", new Location(0, 0, 2, 3, 2, 5))])).Errors[0];

        Assert.Equal(["    2 |   12", "      |   ^~"], error.Format("\r\n  12").Split(Environment.NewLine)[1..]);
    }
}
