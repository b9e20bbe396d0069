using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ParserBuild.Hosting;

namespace ParserBuild.Tests.Cli;

public class ApproveTests : ToolTest
{
    private const string Commented = "parserbuild-conflicts 1\r\n# Größe\r\n";

    [Fact]
    public void Approval_turns_every_command_green_and_is_written_once()
    {
        string grammar = Folder.Write("Calc.y", Ambiguous);
        Assert.Equal(1, Run("check", grammar).ExitCode);
        Assert.Equal(["Calc.y"], FilesIn(""));

        CommandResult approval = Run("check", "--approve", grammar);

        Assert.Equal(0, approval.ExitCode);
        Assert.Contains("Calc.conflicts(1,1): message PB5009: The file now approves 1 shift/reduce and 0 reduce/reduce", approval.Error);
        Assert.Equal(["Calc.conflicts", "Calc.y"], FilesIn(""));
        Assert.Equal(["PB3007"], Regex.Matches(Run("check", grammar, "--approve").Error, @"PB\d+").Select(code => code.Value));
        Assert.Equal(0, Run("check", grammar).ExitCode);
        Assert.Equal(0, Run("generate", grammar, "-o", Folder.PathOf("out")).ExitCode);
        Assert.Contains("approved by Calc.conflicts", Run("report", grammar).Output);
    }

    [Theory]
    [InlineData(Sum, 0)]
    [InlineData(Undefined, 1)]
    public void No_file_is_made_without_a_conflict(string grammar, int status)
    {
        Assert.Equal(status, Run("check", Folder.Write("Calc.y", grammar), "--approve").ExitCode);
        Assert.Equal(["Calc.y"], FilesIn(""));
    }

    [Theory]
    [InlineData(Undefined, Commented, null)]
    [InlineData(Ambiguous, Commented + "<<<<<<< ours\r\n", "Calc.conflicts")]
    public void An_error_leaves_the_file_alone(string grammar, string file, string? culprit)
    {
        Folder.Write("Calc.conflicts", file);

        CommandResult result = Run("check", Folder.Write("Calc.y", grammar), "--approve", "--format", "json");

        Assert.Equal((1, file), (result.ExitCode, Folder.Read("Calc.conflicts")));
        Assert.Equal(culprit, Path.GetFileName((string)JsonNode.Parse(result.Output)["diagnostics"][0]["file"]));
    }

    [Theory]
    [InlineData("utf-8", "\uFEFF")]
    [InlineData("utf-16", "")]
    [InlineData("utf-16BE", "")]
    [InlineData("latin1", "")]
    public void Any_encoding_is_read_and_utf8_is_written(string encoding, string mark)
    {
        File.WriteAllText(Folder.PathOf("Calc.conflicts"), Commented, Encoding.GetEncoding(encoding));

        Assert.Equal(0, Run("check", Folder.Write("Calc.y", Ambiguous), "--approve").ExitCode);

        string text = Encoding.UTF8.GetString(File.ReadAllBytes(Folder.PathOf("Calc.conflicts")));
        Assert.StartsWith($"{mark}{Commented}\r\nshift/reduce\r\n", text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_read_only_file_is_not_replaced()
    {
        var file = new FileInfo(Folder.Write("Calc.conflicts", Commented)) { IsReadOnly = true };

        CommandResult result = Run("check", Folder.Write("Calc.y", Ambiguous), "--approve");

        file.IsReadOnly = false;
        Assert.Equal((2, Commented), (result.ExitCode, Folder.Read("Calc.conflicts")));
        Assert.Contains("PB5002: The file is read-only", result.Error);
    }

    [Fact]
    public void An_edit_made_during_approval_is_not_lost()
    {
        string file = Folder.Write("Calc.conflicts", "");
        InputFile old = ApprovalStore.Read(Folder.PathOf("Calc.y"));
        Folder.Write("Calc.conflicts", Commented);

        Assert.Contains("changed", Assert.Throws<HostException>(() => ApprovalStore.Write(file, "new", old)).Message);
        Assert.Contains("changed", Assert.Throws<HostException>(() => ApprovalStore.Write(file, "new", old: null)).Message);
        Assert.Equal(Commented, Folder.Read("Calc.conflicts"));
    }

    [Fact]
    public void A_listing_does_not_replace_the_file()
    {
        string file = Folder.Write("Calc.conflicts", Commented);

        Assert.Equal((2, Commented), (Run("report", Folder.Write("Calc.y", Sum), "-o", file).ExitCode, Folder.Read("Calc.conflicts")));
    }

    [Fact]
    public void Many_may_approve_at_once()
    {
        string grammar = Folder.Write("Calc.y", Ambiguous);
        Run("check", grammar, "--approve");
        string expected = Folder.Read("Calc.conflicts");
        for (int round = 0; round < 10; round++)
        {
            File.Delete(Folder.PathOf("Calc.conflicts"));

            Parallel.For(0, 4, _ => Assert.Equal(0, Run("check", grammar, "--approve").ExitCode));

            Assert.Equal(expected, Folder.Read("Calc.conflicts"));
            Assert.Equal(["Calc.conflicts", "Calc.y"], FilesIn(""));
        }
    }
}
