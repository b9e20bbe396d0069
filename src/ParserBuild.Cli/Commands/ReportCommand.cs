using System.CommandLine;
using ParserBuild.Core;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Output.Reports;
using ParserBuild.Hosting;

namespace ParserBuild.Cli.Commands;

/// <summary><c>parserbuild report</c>: writes the listing, the HTML page or the graph.</summary>
internal sealed class ReportCommand(Terminal terminal, CancellationToken cancel)
    : GrammarCommand("report", "Print the listing of rules and states.", terminal, cancel)
{
    private readonly Option<string> _format = CommandLine.Choice(
        "--format", "The listing (the default), a page for a browser, or a graph for Graphviz.", ["text", "html", "dot"]);

    private readonly Option<string> _file =
        CommandLine.Output("FILE", "The file to write, in place of standard output.", isRequired: false);

    public override UsageExample[] Examples =>
    [
        new("Calc.y", "Print the rules and states, as Bison lists them."),
        new("Calc.y --format html -o Calc.html", "Write a page to open in a browser."),
    ];

    protected override Option[] OwnOptions => [_format, _file];

    protected override ExitStatus Run(ParseResult call, string path, GeneratorOptions options)
    {
        ReportFormat format = Enum.Parse<ReportFormat>(call.GetValue(_format) ?? "text", ignoreCase: true);
        string? file = call.GetValue(_file);
        options = options with
        {
            ListingPath = format == ReportFormat.Text ? file : null,
            Explain = format == ReportFormat.Dot ? ExplanationScope.Errors : ExplanationScope.Listing,
        };
        return Finish(Compile(path, options, WriteReport));

        void WriteReport(Compilation compilation)
        {
            if (!compilation.HasTable) return;
            if (file is not null) OverwriteGuard.Check(path, file);
            WriteTo(file, writer => compilation.WriteReport(format, writer, Cancellation));
        }
    }

    /// <summary>
    /// Whether the path is a link, a device or a pipe, which must be opened and written to, and never replaced.
    /// On Unix a device or a pipe looks like an empty file, so every empty file is treated so.
    /// </summary>
    private static bool MustBeWrittenInPlace(string path) =>
        FilePaths.IsWindowsDevice(path)
        || new FileInfo(path) is { Exists: true } and ({ Length: 0 } or { LinkTarget: not null });

    private void WriteTo(string? file, Action<TextWriter> write)
    {
        try
        {
            if (file is null)
            {
                write(Terminal.Output);
                Terminal.Output.Flush();
            }
            else if (MustBeWrittenInPlace(file))
            {
                FileStream Open() => new(file, FileMode.Create, FileAccess.Write, FileShare.ReadWrite);
                using StreamWriter writer = OutputFile.CreateWriter(FileRetry.Brief.Run(Open));
                write(writer);
            }
            else
            {
                OutputFile.Write(file, write);
            }
        }
        catch (Exception fault) when (HostException.IsFileFault(fault))
        {
            throw HostException.Unwritable(file ?? Terminal.OutputName, fault);
        }
    }
}
