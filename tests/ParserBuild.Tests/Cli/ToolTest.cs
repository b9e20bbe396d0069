using ParserBuild.Cli;

namespace ParserBuild.Tests.Cli;

/// <summary>Runs the tool in process, on files in a folder of the test's own.</summary>
public abstract class ToolTest : IDisposable
{
    protected const string Sum = "%token NUM\n%left '+'\n%%\ne : e '+' e | NUM ;\n";
    protected const string Ambiguous = "%token NUM\n%%\ne : e '+' e | NUM ;\n";
    protected const string Undefined = "%%\ns : 'a' missing ;\n";

    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static CommandResult Run(params string[] arguments) => Run(arguments, CancellationToken.None);

    private protected static CommandResult Run(string[] arguments, CancellationToken cancel, string input = "")
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new();
        byte[] bytes = System.Text.Encoding.UTF8.GetBytes(input);
        var terminal = new Terminal(output, error, UseColour: false) { OpenInput = () => new MemoryStream(bytes) };
        ExitStatus status = Tool.Run(arguments, terminal, cancel);
        return new CommandResult((int)status, output.ToString(), error.ToString().ReplaceLineEndings("\n"));
    }

    private protected CommandResult Parse(string grammar, string input, params string[] arguments) =>
        Run(["parse", Folder.Write("G.y", grammar), .. arguments], CancellationToken.None, input);

    protected string[] FilesIn(string folder) =>
        [.. Directory.GetFiles(Folder.PathOf(folder)).Select(Path.GetFileName).Order(StringComparer.Ordinal)];
}
