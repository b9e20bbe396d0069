namespace ParserBuild.Tests.Cli;

/// <summary><c>parse --repair</c> and <c>parse --complete</c>.</summary>
public class RepairTests : ToolTest
{
    private const string Sums = "%token NUM /[0-9]+/\n%skip /\\s+/\n%describe e \"sum\"\n%%\ne : NUM | '(' e '+' e ')' ;\n";

    [Fact]
    public void Repair_prints_the_tree_the_errors_and_with_a_trace_each_step_once()
    {
        CommandResult result = Parse(Sums, "(1 + 2 ?", "--repair", "--reduced", "--trace");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("1:8: expected ')' in place of character '?', to close '(' at 1:1", result.Error);
        Assert.EndsWith("  NUM \"2\"\n  error\n    $undefined \"?\"\n  ')' <missing>\n", result.Output);
        Assert.Equal(
            ["shift '('", "shift NUM", "shift '+'", "shift NUM", "repair: delete $undefined", "repair: insert ')'", "accept"],
            result.Output.Split('\n').Skip(1).Select(row => row.Split(" | ")).Where(row => row.Length == 3 && !row[2].Contains("reduce"))
                .Select(row => row[2]));
    }

    [Fact]
    public void As_json_it_marks_missing_tokens_and_lists_the_edits()
    {
        string output = Parse(Sums, "(1 + 2", "--repair", "--format", "json").Output;

        Assert.Contains("""
            "edits":[{"start":6,"end":6,"line":1,"column":7,"newText":")"}]
            """, output);
        Assert.Contains("""
            "text":"","isMissing":true
            """, output);
    }

    [Fact]
    public void It_repairs_token_names_too() =>
        Assert.Contains("'+' is missing before NUM", Parse(Sums, "( NUM NUM )", "--repair", "--tokens").Error);

    [Fact]
    public void Completion_prints_tokens_phrases_and_open_rules()
    {
        Assert.Equal("token  NUM\ntoken  '('\nphrase sum\ninside e at 1:1\n", Parse(Sums, "(1 + 2)", "--complete", "4").EnsureSuccess().Output);
        Assert.Equal(
            """
            {"start":2,"end":2,"line":1,"column":3,"tokens":[{"kind":"'+'","name":"'+'","text":"+"}],"phrases":[],
            "openRules":[{"kind":"e","start":0,"end":1,"line":1,"column":1}]}
            """.ReplaceLineEndings(""),
            Parse(Sums, "(1", "--complete", "2", "--format", "json").Output.TrimEnd());
    }

    [Theory]
    [InlineData("--repair --algorithm ll1", "PB3040")]
    [InlineData("--complete 0 --algorithm nslr", "PB3040")]
    [InlineData("--complete 2", "PB5016")]
    [InlineData("--complete 0 --tokens", "PB5016")]
    public void What_cannot_be_done_is_refused_with_a_code(string options, string code)
    {
        CommandResult result = Parse(Sums, "1", options.Split(' '));

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(code, result.Error);
    }
}
