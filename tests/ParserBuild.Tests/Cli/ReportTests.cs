namespace ParserBuild.Tests.Cli;

public class ReportTests : ToolTest
{
    [Theory]
    [InlineData(Sum, 0)]
    [InlineData(Ambiguous, 1)]
    public void Prints_the_listing_that_generate_writes(string text, int status)
    {
        string grammar = Folder.Write("G.y", text);
        Run("generate", grammar, "-o", Folder.Root);

        CommandResult printed = Run("report", grammar);
        CommandResult written = Run("report", grammar, "-o", Folder.PathOf("listing.txt"));

        Assert.Contains("\nParserBuild summary\n", printed.Output);
        Assert.Equal((status, Folder.Read("G.output")), (printed.ExitCode, printed.Output));
        Assert.Equal((status, "", printed.Output), (written.ExitCode, written.Output, Folder.Read("listing.txt")));
    }

    [Theory]
    [InlineData("html", "<!DOCTYPE html>\n")]
    [InlineData("DOT", "digraph \"G\" {\n")]
    public void Other_formats_are_written_despite_conflicts_and_name_no_folder(string format, string start)
    {
        string grammar = Folder.Write("G.y", Ambiguous);

        CommandResult printed = Run("report", grammar, "--format", format);
        CommandResult written = Run("report", grammar, "--format", format, "-o", Folder.PathOf("report"));

        Assert.StartsWith(start, printed.Output);
        Assert.DoesNotContain(Path.GetFileName(Folder.Root), printed.Output);
        Assert.Equal((1, 1, printed.Output), (printed.ExitCode, written.ExitCode, Folder.Read("report")));
    }

    [Fact]
    public void A_grammar_without_a_table_has_no_listing()
    {
        CommandResult result = Run("report", Folder.Write("G.y", Undefined), "-o", Folder.PathOf("listing.txt"));

        Assert.Equal(1, result.ExitCode);
        Assert.Equal(["G.y"], FilesIn("."));
    }

    [Fact]
    public void Never_overwrites_the_grammar()
    {
        string grammar = Folder.Write("G.y", Sum);

        Assert.Equal(2, Run("report", grammar, "-o", Folder.PathOf("./G.y")).ExitCode);
        Assert.Equal(Sum, Folder.Read("G.y"));
    }

    [Fact]
    public void A_folder_in_place_of_the_output_is_named_as_one()
    {
        Folder.Write("out/other.txt", "");

        CommandResult result = Run("report", Folder.Write("Calc.y", Sum), "-o", Folder.PathOf("out"));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("PB5002: This is a folder", result.Error, StringComparison.Ordinal);
    }
}
