using System.Text;
using System.Text.RegularExpressions;
using ParserBuild.Cli;

namespace ParserBuild.Tests.Cli;

public class InternalFaultTests : ToolTest
{
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("check", 1)]
    [InlineData("report", 1)]
    [InlineData("rewrite", 1)]
    [InlineData("parse", 2)]
    public void A_fault_of_the_tool_is_one_diagnostic_that_asks_for_a_report(string command, int expectedStatus)
    {
        string grammar = Folder.Write("G.y", "%skip / /\n%%\ns : %empty ;");
        using var output = new FaultyWriter();
        using var error = new StringWriter();

        var terminal = new Terminal(output, error, UseColour: false) { OpenInput = () => Stream.Null };
        ExitStatus status = Tool.Run([command, grammar], terminal, CancellationToken.None);

        Assert.Equal(expectedStatus, (int)status);
        Assert.Single(Regex.Matches(error.ToString(), @"PB\d+"));
        Assert.StartsWith($"{grammar}(1,1): error PB5003", error.ToString());
        Assert.Matches("(?s)Please report it.*Something unforeseen", error.ToString());
    }

    private sealed class FaultyWriter : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => throw new InvalidOperationException("Something unforeseen.");
    }
}
