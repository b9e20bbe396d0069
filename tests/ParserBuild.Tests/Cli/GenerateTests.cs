namespace ParserBuild.Tests.Cli;

public class GenerateTests : ToolTest
{
    [Fact]
    public void Writes_the_parser_and_the_listing_only_when_they_change()
    {
        string[] call = ["generate", Folder.Write("Sum.y", Sum), "-o", Folder.PathOf("out/deep")];
        Assert.Equal(new CommandResult(0, "", ""), Run(call));
        Assert.Equal(["Sum.g.cs", "Sum.output"], FilesIn("out/deep"));
        Assert.Contains("class SumParser", Folder.Read("out/deep/Sum.g.cs"));

        string code = Folder.PathOf("out/deep/Sum.g.cs");
        var past = new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        File.SetLastWriteTimeUtc(code, past);
        Run(call).EnsureSuccess();
        Assert.Equal(past, File.GetLastWriteTimeUtc(code));
    }

    [Fact]
    public void Options_name_the_class_and_lines_point_back_by_a_relative_path()
    {
        string grammar = Folder.Write("G.y", "%%\ns : 'a' { System.Console.WriteLine(); } ;\n");

        string[] names = ["--namespace", "My.Syntax", "--class-name", "Reader", "--visibility", "public"];
        Run(["generate", grammar, "-o", Folder.PathOf("out"), .. names]).EnsureSuccess();

        string code = Folder.Read("out/G.g.cs");
        Assert.Contains("namespace My.Syntax", code);
        Assert.Matches("public .*class Reader", code);
        Assert.Contains("\"../G.y\"", code);
        Assert.DoesNotContain(Folder.Root, code);
    }

    [Fact]
    public void A_failed_gate_gives_the_listing_alone()
    {
        CommandResult result = Run("generate", Folder.Write("G.y", Ambiguous), "-o", Folder.PathOf("out"));

        Assert.Equal(1, result.ExitCode);
        Assert.Equal(["G.output"], FilesIn("out"));
        Assert.Contains(Path.Combine(Folder.PathOf("out"), "G.output"), result.Error);
    }

    [Fact]
    public void A_file_in_place_of_the_folder_is_a_bad_call()
    {
        CommandResult result = Run("generate", Folder.Write("Sum.y", Sum), "-o", Folder.Write("taken", "mine"));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("PB5002", result.Error);
        Assert.Equal("mine", Folder.Read("taken"));
    }

    [Fact]
    public void A_cancelled_run_writes_nothing()
    {
        CommandResult result = Run(["generate", Folder.Write("Sum.y", Sum), "-o", Folder.Root], new CancellationToken(canceled: true));

        Assert.Equal(130, result.ExitCode);
        Assert.Equal(["Sum.y"], FilesIn("."));
    }
}
