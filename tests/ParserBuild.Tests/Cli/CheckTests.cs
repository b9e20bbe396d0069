using System.Text.Json.Nodes;

namespace ParserBuild.Tests.Cli;

public class CheckTests : ToolTest
{
    [Fact]
    public void A_good_grammar_gets_one_line_and_no_files()
    {
        string grammar = Folder.Write("Sum.y", Sum);

        const string Counts = "slr, 3 rules, 6 states; conflicts: 0 shift/reduce, 0 reduce/reduce, 1 resolved by precedence";
        Assert.Equal(new CommandResult(0, $"{grammar}: {Counts}\n", ""), Run("check", grammar));
        Assert.Equal(["Sum.y"], FilesIn("."));
    }

    [Fact]
    public void A_mistake_is_shown_in_its_line()
    {
        string grammar = Folder.Write("Bad.y", Undefined);

        CommandResult result = Run("check", grammar);

        Assert.Equal((1, ""), (result.ExitCode, result.Output));
        Assert.StartsWith($"{grammar}(2,9): error PB2", result.Error);
        Assert.Contains("    2 | s : 'a' missing ;\n      |         ^~~~~~~\n", result.Error);
    }

    [Fact]
    public void A_warning_does_not_fail()
    {
        CommandResult result = Run("check", Folder.Write("Spare.y", Sum + "spare : NUM ;\n"));

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("(5,1): warning PB2", result.Error);
    }

    [Theory]
    [InlineData(Ambiguous, 1)]
    [InlineData("%expect 1\n" + Ambiguous, 0)]
    [InlineData("%expect 2\n" + Ambiguous, 1)]
    [InlineData(Ambiguous, 0, "--shift-reduce-budget", "1")]
    [InlineData(Ambiguous, 1, "--reduce-reduce-budget", "1")]
    [InlineData("%%\ns : a | b ; a : 'x' ; b : 'x' ;", 0, "--reduce-reduce-budget", "1")]
    [InlineData("", 1)]
    public void The_gate_decides_the_status(string text, int status, params string[] options) =>
        Assert.Equal(status, Run(["check", Folder.Write("G.y", text), .. options]).ExitCode);

    [Fact]
    public void Json_has_the_counts_and_the_diagnostics_despite_a_conflict()
    {
        CommandResult result = Run("check", Folder.Write("G.y", Ambiguous), "--format", "json", "--algorithm", "LALR");

        Assert.Equal((1, ""), (result.ExitCode, result.Error));
        JsonObject summary = JsonNode.Parse(result.Output).AsObject();
        JsonObject diagnostic = summary["diagnostics"][0].AsObject();
        summary.Remove("diagnostics");
        Assert.Equal(
            """
            {"algorithm":"lalr","terminals":5,"nonterminals":2,"rules":3,"states":6,
            "shiftReduce":1,"reduceReduce":0,"resolvedByPrecedence":0,"llConflicts":1}
            """.ReplaceLineEndings(""),
            summary.ToJsonString());
        Assert.Equal(["code", "severity", "line", "column", "message"], diagnostic.Select(property => property.Key));
        Assert.Equal(("error", 3), ((string)diagnostic["severity"], (int)diagnostic["line"]));
    }

    [Theory]
    [InlineData("Bad.y", 1, "PB2")]
    [InlineData("Missing.y", 2, "PB5001")]
    public void Json_is_printed_without_a_table(string name, int status, string code)
    {
        Folder.Write("Bad.y", Undefined);

        CommandResult result = Run("check", Folder.PathOf(name), "--format", "json");

        Assert.Equal(status, result.ExitCode);
        JsonNode summary = JsonNode.Parse(result.Output);
        Assert.Equal(0, (int)summary["states"]);
        Assert.StartsWith(code, (string)summary["diagnostics"][0]["code"]);
    }
}
