using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts.Approvals;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Reports;
using ParserBuild.Hosting;

namespace ParserBuild.Cli;

/// <summary>What <c>check</c>, <c>generate</c> and <c>report</c> do.</summary>
internal sealed class GrammarCommands(Terminal terminal, CancellationToken cancel)
{
    public const string StandardOutput = "standard output";

    /// <summary>The progress line ends before the outputs are written, since they may go to the terminal.</summary>
    /// <exception cref="HostException">The approval file cannot be read.</exception>
    public static GrammarRun RunWithProgress(InputFile grammar, GeneratorOptions options, Action<Compilation> writeOutputs, Terminal terminal, CancellationToken cancel)
    {
        using var progress = new ProgressLine(terminal, "Reading the grammar");
        return GrammarRun.Execute(grammar, ApprovalStore.Read(grammar.Path), options with { Progress = progress.Report }, compilation =>
        {
            progress.Dispose();
            writeOutputs(compilation);
        }, cancel);
    }

    public ExitStatus Check(string path, GeneratorOptions options)
    {
        GrammarRun run = Run(InputFile.Read(path), options with { Explain = ExplanationScope.Everything }, _ => { });
        ExitStatus status = Finish(run);
        if (run.Compilation is { HasTable: true } result)
        {
            (string rows, string withShift, string without) = result.CountNames;
            terminal.Output.WriteLine(
                $"{path}: {result.Algorithm.Name()}, {result.Rules} rules, {result.States} {rows}; conflicts: "
                + $"{result.ShiftReduce} {withShift}, {result.ReduceReduce} {without}, {result.ResolvedByPrecedence} resolved by precedence");
        }

        return status;
    }

    /// <summary>Prints its object also for a file that cannot be read.</summary>
    public ExitStatus CheckAsJson(string path, GeneratorOptions options)
    {
        GrammarRun run;
        try
        {
            run = Run(InputFile.Read(path), options, _ => { });
        }
        catch (HostException fault)
        {
            run = new GrammarRun(null, [fault.Diagnostic]);
        }

        terminal.Output.WriteLine(JsonSummary.Of(path, run, options));
        return StatusOf(run);
    }

    public ExitStatus Generate(string path, GeneratorOptions options, string folder, bool withTables)
    {
        var outputs = new OutputPaths(path, folder);
        options = options with { ReadProjectTypes = ProjectSources.Beside(path).ReadTypes };
        return Finish(Run(InputFile.Read(path), outputs.AddTo(options, withListing: true), compilation =>
        {
            RefuseToOverwrite(path, outputs.Listing);
            if (withTables) RefuseToOverwrite(path, outputs.Tables);
            outputs.Write(compilation, codeDespiteErrors: false, cancel);
            if (withTables && compilation.Succeeded) OutputFile.WriteBytes(outputs.Tables, compilation.ToTableFile(cancel));
        }));
    }

    public ExitStatus Report(string path, GeneratorOptions options, ReportFormat format, string? file)
    {
        ExplanationScope scope = format == ReportFormat.Dot ? ExplanationScope.Errors : ExplanationScope.Listing;
        return Finish(Run(InputFile.Read(path), options with { ListingPath = format == ReportFormat.Text ? file : null, Explain = scope }, compilation =>
        {
            if (!compilation.HasTable) return;
            if (file is not null) RefuseToOverwrite(path, file);
            WriteTo(file, writer => compilation.WriteReport(format, writer, cancel));
        }));
    }

    private static void RefuseToOverwrite(string grammar, string output)
    {
        bool isGrammar = IsOutput(grammar);
        if (!isGrammar && !IsOutput(ApprovalCheck.PathBeside(grammar))) return;
        string victim = isGrammar ? "the grammar" : "the grammar's approval file";
        throw new HostException(Codes.UnwritableFile, output, $"The output would overwrite {victim}.", "Give --output another path.");

        bool IsOutput(string input) => FilePaths.MayBeSame(Resolve(input), Resolve(output));

        static string Resolve(string path) => (File.Exists(path) ? new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true)?.FullName : null) ?? Path.GetFullPath(path);
    }

    // A link, a device or a pipe must not be replaced. On Unix the last two show only as having no length.
    private static bool MustBeWrittenThrough(string path) =>
        FilePaths.IsWindowsDevice(path) || new FileInfo(path) is { Exists: true } and ({ Length: 0 } or { LinkTarget: not null });

    private static ExitStatus StatusOf(GrammarRun run) =>
        run.Succeeded ? ExitStatus.Fine
        : run.Diagnostics.Any(diagnostic => diagnostic.Code == Codes.UnreadableFile || diagnostic.Code == Codes.UnwritableFile) ? ExitStatus.BadCall
        : ExitStatus.GrammarFails;

    private void WriteTo(string? file, Action<TextWriter> write)
    {
        try
        {
            if (file is null)
            {
                write(terminal.Output);
                terminal.Output.Flush();
            }
            else if (MustBeWrittenThrough(file))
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
            throw HostException.Unwritable(file ?? StandardOutput, fault);
        }
    }

    private GrammarRun Run(InputFile grammar, GeneratorOptions options, Action<Compilation> writeOutputs) => RunWithProgress(grammar, options, writeOutputs, terminal, cancel);

    private ExitStatus Finish(GrammarRun run)
    {
        terminal.Print(run.Diagnostics);
        return StatusOf(run);
    }
}
