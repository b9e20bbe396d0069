namespace ParserBuild.Tests.Cli;

public class SavedInputTests : ToolTest
{
    [Theory]
    [InlineData("%skip / +/\n%%\ns : ('a' '\\n')* ;", "\r\n")]
    [InlineData("%skip / +/\n%%\ns : ('a' '\\n')* ;", "\r")]
    [InlineData("%scannerless\n%%\ns : ('a' '\\n')* ;", "\r\n")]
    public void An_error_that_line_ends_cause_is_explained(string text, string newLine)
    {
        string grammar = Folder.Write("G.y", text);

        CommandResult result = ParseWith(grammar, $"a{newLine}a{newLine}");

        Assert.Equal(1, result.ExitCode);
        string lineEnd = newLine.Length == 2 ? "CRLF" : "CR";
        Assert.Contains($"<stdin>(1,2): message PB1104: The lines of this input end in {lineEnd},", result.Error);
        Assert.DoesNotContain("PB1104", ParseWith(grammar, $"aa{newLine}").Error);
    }

    [Theory]
    [InlineData("a\r\na\r\n", 0)]
    [InlineData("a\r\naa\r\n", 1)]
    public void A_grammar_that_reads_carriage_returns_gets_them(string input, int status)
    {
        CommandResult result = ParseWith(Folder.Write("G.y", "%skip / +/\n%%\ns : ('a' '\\r' '\\n')* ;"), input);

        Assert.Equal(status, result.ExitCode);
        Assert.DoesNotContain("PB1104", result.Error);
    }

    [Fact]
    public void A_nul_in_a_short_input_is_named()
    {
        CommandResult result = ParseWith(Folder.Write("G.y", "%token DIGITS /[0-9]+/\n%%\nsum : DIGITS '+' DIGITS ;"), "12+\034");

        Assert.StartsWith("<stdin>:1:4: unexpected character U+0000", result.Error);
    }

    private static CommandResult ParseWith(string grammar, string input) => Run(["parse", grammar], CancellationToken.None, input);
}
