using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;
using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Output.Reports;
using ParserBuild.Hosting;

namespace ParserBuild.Tasks;

/// <summary>Writes the table files and listings that go into a package. It runs after <see cref="GenerateParsers"/> has succeeded.</summary>
[MSBuildMultiThreadableTask]
public sealed class StageTables : GrammarTask
{
    [Required]
    public string StagingFolder { get; set; } = "";

    /// <summary>The compiled parsers, with which the tables must agree.</summary>
    [Required]
    public string Assembly { get; set; } = "";

    /// <summary>Paths in the package, each with the file as its <c>Source</c> and the folder as its <c>PackagePath</c>.</summary>
    [Output]
    public ITaskItem[] Files { get; private set; } = [];

    private protected override void Run()
    {
        List<GrammarJob> jobs = [.. Grammars.Select(item => new GrammarJob(item, ProjectFolder, OutputFolder, rootNamespace: ""))
            .GroupBy(job => job.GrammarPath, (_, same) => same.First())
            .Where(job => job.Metadata.PacksTables)];
        Dictionary<GrammarJob, string> stems = PackageLayout.Stems(jobs);
        Files = [.. jobs.SelectMany(job => Stage(job, stems[job]))];
    }

    private ITaskItem[] Stage(GrammarJob job, string stem)
    {
        // Code is rewritten only when it changes, and the tables are part of it.
        if (File.GetLastWriteTimeUtc(job.Outputs.Code) > File.GetLastWriteTimeUtc(Assembly))
        {
            throw new HostException(
                Codes.StaleAssembly,
                job.GrammarPath,
                $"The grammar has not been compiled into '{OutputPaths.Relative(ProjectFolder, Assembly)}' as it now stands, so its tables would not match the packed parser.",
                "Build the project in this configuration first, or pack without --no-build.");
        }

        string tables = stem + ".pbt", listing = stem + ".output";

        // Neither a path nor the choice of reports may reach the bytes.
        GeneratorOptions options = job.Metadata.Options with { WantsPage = false, WantsGraph = false, Explain = default };
        var run = GrammarRun.Execute(InputFile.Read(job.GrammarPath), ApprovalStore.Read(job.GrammarPath), options, compilation =>
        {
            if (!compilation.Succeeded) return;
            OutputFile.WriteBytes(Staged(tables), compilation.ToTableFile(Cancellation));
            OutputFile.Write(Staged(listing), writer => compilation.WriteReport(ReportFormat.Text, writer, Cancellation));
        }, Cancellation);

        // The warnings have been reported already.
        foreach (Diagnostic error in run.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error)) Report(error);
        return run.Succeeded ? [ItemFor(tables), ItemFor(listing)] : [];
    }

    private string Staged(string pathInPackage) => Path.GetFullPath(Path.Combine(StagingFolder, pathInPackage));

    private TaskItem ItemFor(string pathInPackage)
    {
        var item = new TaskItem(MSBuildText.Escape(pathInPackage));
        item.SetMetadata("Source", MSBuildText.Escape(Staged(pathInPackage)));
        item.SetMetadata("PackagePath", MSBuildText.Escape(pathInPackage.Substring(0, pathInPackage.LastIndexOf('/') + 1)));
        return item;
    }
}
