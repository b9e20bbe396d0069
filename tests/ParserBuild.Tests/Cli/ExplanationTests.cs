using System.Text.Json;
using System.Text.RegularExpressions;
using ParserBuild.Core;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Cli;

/// <summary>Which causes each command explains, and where.</summary>
public class ExplanationTests : ToolTest
{
    // Twenty-five causes of twenty-five conflicts each.
    private static readonly string Many = $"%%\ne: 'n'{string.Concat(Enumerable.Range('A', 25).Select(c => $"\n | e '{(char)c}' e"))} ;\n";

    [Fact]
    public void Approved_conflicts_cost_a_build_no_search()
    {
        Compilation compilation = Pipeline.Run($"%expect 1\n{Ambiguous}");

        Assert.Empty(compilation.Explanations);
        Assert.Empty(compilation.Diagnostics);
        Assert.Contains("1 conflict is not explained here", compilation.ListingText());
    }

    [Fact]
    public void A_failing_build_explains_twenty_causes_and_its_listing_the_same()
    {
        CommandResult result = Run("generate", Folder.Write("Many.y", Many), "-o", Folder.PathOf("out"));
        string listing = File.ReadAllText(Folder.PathOf("out/Many.output"));

        Assert.Equal(20, Examples(result.Error).Length);
        Assert.Equal(Examples(result.Error), Examples(listing));
        Assert.Contains("125 more unapproved conflicts are not shown", result.Error);
        Assert.Contains("125 conflicts are not explained here", listing);
    }

    [Theory]
    [InlineData("", 1, "error PB3001")]
    [InlineData("%expect 625\n", 0, "message PB3007")]
    public void Check_and_report_explain_every_cause(string approval, int status, string heading)
    {
        string path = Folder.Write("Many.y", approval + Many);
        CommandResult check = Run("check", path), report = Run("report", path);

        Assert.Equal((status, status), (check.ExitCode, report.ExitCode));
        Assert.Equal((25, 25), (Regex.Count(check.Error, heading), Examples(check.Error).Length));
        Assert.Equal(Examples(check.Error), Examples(report.Output));
        Assert.DoesNotContain("PB3005", check.Error);
        Assert.DoesNotContain("PB3007", report.Error);
    }

    [Fact]
    public void Json_has_the_explanation_in_the_message_of_an_error()
    {
        using var json = JsonDocument.Parse(Run("check", Folder.Write("Sum.y", Ambiguous), "--format", "json").Output);

        string message = Assert.Single(json.RootElement.GetProperty("diagnostics").EnumerateArray()).GetProperty("message").GetString();
        Assert.Equal(["e '+' e . '+' e"], Examples(message));
    }

    // A grammar on the page opens with its file's name. A session that ends in "..." shows the start of the output.
    [Theory]
    [InlineData("docs/conflicts.md", 6)]
    [InlineData("README.md", 1)]
    public void The_manual_shows_real_output(string page, int sessions)
    {
        string text = File.ReadAllText(Path.Combine(Repository.Root, page)).ReplaceLineEndings("\n");
        const string GrammarBlock = @"```yacc\n(?<grammar>// (?<name>\w+\.y)\n[^`]+)```";
        const string SessionBlock = @"```console\n\$ parserbuild check \k<name>\n(?<output>[^`]+?)(?<cut>\.\.\.\n)?```";
        MatchCollection shown = Regex.Matches(text, $@"{GrammarBlock}\s+{SessionBlock}");

        Assert.Equal(sessions, shown.Count);
        foreach (GroupCollection session in shown.Select(match => match.Groups))
        {
            CommandResult result = Run("check", Folder.Write(session["name"].Value, session["grammar"].Value));
            string output = (result.Error + result.Output).Replace(Folder.Root + Path.DirectorySeparatorChar, "");
            Assert.Equal(session["output"].Value, session["cut"].Success ? output[..session["output"].Length] : output);
        }
    }

    private static string[] Examples(string text) => [.. Regex.Matches(text, "Two parses of: (.*)").Select(match => match.Groups[1].Value)];
}
