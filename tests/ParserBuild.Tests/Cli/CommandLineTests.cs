namespace ParserBuild.Tests.Cli;

public class CommandLineTests : ToolTest
{
    [Theory]
    [InlineData("", "command")]
    [InlineData("frobnicate G.y", "frobnicate")]
    [InlineData("check", "check")]
    [InlineData("check --jsn", "There is no option '--jsn'.")]
    [InlineData("check A.y B.y", "B.y")]
    [InlineData("check G.y --format xml", "Use one of: text, json.")]
    [InlineData("check G.y --algorithm fast", "Use one of: auto, slr, lalr")]
    [InlineData("check G.y --algorithm", "--algorithm")]
    [InlineData("check G.y --shift-reduce-budget many", "Use a whole number")]
    [InlineData("generate G.y", "--output")]
    public void A_wrong_call_is_explained(string call, string explanation)
    {
        CommandResult result = Run(call.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(explanation, result.Error);
        Assert.EndsWith("--help' for usage.\n", result.Error);
    }

    [Theory]
    [InlineData("--help", "parserbuild [command]")]
    [InlineData("generate --help", "--namespace")]
    [InlineData("--version", ".")]
    public void Help_and_version_succeed(string call, string expected) =>
        Assert.Contains(expected, Run(call.Split(' ')).EnsureSuccess().Output);

    [Fact]
    public void Every_command_has_examples_and_they_all_work()
    {
        Folder.Write("Calc.y", "%token NUM /[0-9]+/\n%left '+'\n%%\ne : e '+' e | NUM ;\n");
        Folder.Write("input.txt", "1+2");
        string help = Run("--help").Output;
        string[] commands = ["check", "generate", "report", "parse", "rewrite"];

        Assert.All(commands, command =>
        {
            Assert.Contains($"\n  parserbuild {command} ", help);
            string[] lines = Run(command, "--help").EnsureSuccess().Output.Split("Examples:")[1].Split('\n');
            string[] examples = [.. lines.Where(line => line.StartsWith("  parserbuild", StringComparison.Ordinal))];
            Assert.NotEmpty(examples);
            foreach (string example in examples)
            {
                string[] words = example.Trim().Split(' ')[1..];
                Run([.. words.Select(word => word == "out" || word.Contains('.') ? Folder.PathOf(word) : word)]).EnsureSuccess();
            }
        });
    }

    [Theory]
    [InlineData("Missing.y", "does not exist")]
    [InlineData(".", "is a folder")]
    public void An_unreadable_grammar_is_a_bad_call(string name, string problem)
    {
        string path = Folder.PathOf(name);
        Assert.All([Run("check", path), Run("report", path), Run("generate", path, "-o", Folder.Root)], result =>
        {
            Assert.Equal(2, result.ExitCode);
            Assert.Contains("error PB5001", result.Error);
            Assert.Contains(problem, result.Error);
        });
    }
}
