namespace ParserBuild.SampleTests;

/// <summary>Each sample as a program: its arguments, its output and its exit status.</summary>
public class ProgramTests
{
    [Theory]
    [InlineData("Calculator", "2*(3+4)", "", "14")]
    [InlineData("Calculator", "-2^2 - 1.5e1 / 3 - 1", "", "-10")]
    [InlineData("Conflicts", "", "", "(if a then (if b then x else y))")]
    [InlineData("Json", "", "{ \"a\": [1.0, \"\\u00e9\\/\", null] }", "{\"a\":[1.0,\"\\u00e9/\",null]}")]
    [InlineData("Outline", "", "a\n  b\n\n    c\n  d\ne\n  f", "a (b (c), d), e (f)")]
    [InlineData("Pascal", "samples/Pascal/primes.pas", "", "program Primes: constants 1, types 1, variables 2, routines 1")]
    [InlineData("ScannerlessPascal", "samples/Pascal/primes.pas", "", "program Primes: no syntax errors")]
    [InlineData("Toml", "", "1.5 = 1.5\n[[true]]\nx = [[true], 0xf]", "{\"1\":{\"5\":1.5},\"true\":[{\"x\":[[true],15]}]}")]
    public void Good_input_prints_its_result(string sample, string argument, string input, string output) =>
        Assert.Equal(output, Run(sample, argument, input).EnsureSuccess().Output.TrimEnd());

    [Theory]
    [InlineData("Calculator", "2*)", "", "1:3: unexpected ')', expected number, '-' or '('")]
    [InlineData("Json", "", "[1\n 2]", "<stdin>:2:2: unexpected number, expected ',' or ']'")]
    [InlineData("Outline", "", "a\n    b\n  c", "3:3: the indentation of this line matches no outer block")]
    [InlineData("Toml", "", "a = 1\na.b = 2", "2:1: 'a.b' is already defined, or lies in something that is")]
    public void Bad_input_fails_with_its_place(string sample, string argument, string input, string error)
    {
        CommandResult result = Run(sample, argument, input);
        Assert.Equal((1, "", error), (result.ExitCode, result.Output, result.Error.ReplaceLineEndings("\n").Split('\n')[0]));
    }

    [Theory]
    [InlineData("Json")]
    [InlineData("Pascal")]
    [InlineData("ScannerlessPascal")]
    public void A_missing_file_is_a_wrong_call(string sample) => Assert.Equal(2, Run(sample, "missing.txt").ExitCode);

    [Fact]
    public void Pascal_shows_every_error_in_its_line()
    {
        using var folder = new TempFolder();
        string path = folder.Write("bad.pas", "program p;\nvar a integer;\nbegin\n  goto done\nend.\n");
        CommandResult result = Run("Pascal", path);
        Assert.Equal(1, result.ExitCode);
        Assert.Equal(
            """
            bad.pas:2:7: unexpected identifier, expected ',' or ':'
                2 | var a integer;
                  |       ^~~~~~~
            bad.pas:4:8: unexpected identifier, expected integer
                4 |   goto done
                  |        ^~~~
            """,
            result.Error.Replace(path, "bad.pas", StringComparison.Ordinal).ReplaceLineEndings("\n").TrimEnd());
    }

    private static CommandResult Run(string sample, string argument, string input = "")
    {
        string program = Path.Combine(AppContext.BaseDirectory, sample + ".dll");
        return Command.Run("dotnet", argument.Length == 0 ? [program] : [program, argument], Repository.Root, input);
    }
}
