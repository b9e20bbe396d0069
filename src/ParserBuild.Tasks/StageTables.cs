using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;
using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Output.Reports;
using ParserBuild.Hosting;

namespace ParserBuild.Tasks;

/// <summary>
/// Writes the table files and listings that go into a package. It runs after <see cref="GenerateParsers"/> has succeeded.
/// </summary>
[MSBuildMultiThreadableTask]
public sealed class StageTables : GrammarTask
{
    [Required]
    public string StagingFolder { get; set; } = "";

    /// <summary>The compiled parsers, with which the tables must agree.</summary>
    [Required]
    public string Assembly { get; set; } = "";

    /// <summary>An item for each path in the package. <c>Source</c> is the staged file, <c>PackagePath</c> its folder.</summary>
    [Output]
    public ITaskItem[] Files { get; private set; } = [];

    private protected override void Run()
    {
        var all = Grammars.Select(item => new GrammarJob(item, ProjectFolder, OutputFolder, rootNamespace: ""));
        IEnumerable<GrammarJob> distinct = all.GroupBy(job => job.GrammarPath, (_, same) => same.First());
        List<GrammarJob> jobs = [.. distinct.Where(job => job.Metadata.PacksTables)];
        Dictionary<GrammarJob, string> stems = PackageLayout.Stems(jobs);
        Files = [.. jobs.SelectMany(job => Stage(job, stems[job]))];
    }

    private ITaskItem[] Stage(GrammarJob job, string stem)
    {
        CheckAssemblyIsFresh(job);
        string tables = stem + ".pbt", listing = stem + ".output";

        // The packed files must not depend on the checkout's path or on the Reports metadata.
        GeneratorOptions options = job.Metadata.Options with { WantsPage = false, WantsGraph = false, Explain = default };
        var grammar = InputFile.Read(job.GrammarPath);
        var run = GrammarRun.Execute(grammar, ApprovalStore.Read(job.GrammarPath), options, WriteOutputs, Cancellation);

        // GenerateParsers has reported the warnings already.
        foreach (Diagnostic error in run.Diagnostics.Where(found => found.Severity == Severity.Error)) Report(error);
        return run.Succeeded ? [ItemFor(tables), ItemFor(listing)] : [];

        void WriteOutputs(Compilation compilation)
        {
            if (!compilation.Succeeded) return;
            OutputFile.WriteBytes(Staged(tables), compilation.ToTableFile(Cancellation));
            OutputFile.Write(Staged(listing), writer => compilation.WriteReport(ReportFormat.Text, writer, Cancellation));
        }
    }

    // The generated code holds the tables and is rewritten only when it changes. So code that is newer than the assembly
    // means that the assembly may hold other tables.
    private void CheckAssemblyIsFresh(GrammarJob job)
    {
        if (File.GetLastWriteTimeUtc(job.Outputs.Code) <= File.GetLastWriteTimeUtc(Assembly)) return;
        throw new HostException(
            Codes.StaleAssembly,
            job.GrammarPath,
            $"The grammar has not been compiled into '{OutputPaths.Relative(ProjectFolder, Assembly)}' as it now stands, "
            + "so its tables would not match the packed parser.",
            "Build the project in this configuration first, or pack without --no-build.");
    }

    private string Staged(string pathInPackage) => Path.GetFullPath(Path.Combine(StagingFolder, pathInPackage));

    private TaskItem ItemFor(string pathInPackage)
    {
        var item = new TaskItem(MSBuildText.Escape(pathInPackage));
        item.SetMetadata("Source", MSBuildText.Escape(Staged(pathInPackage)));
        string folder = pathInPackage.Substring(0, pathInPackage.LastIndexOf('/') + 1);
        item.SetMetadata("PackagePath", MSBuildText.Escape(folder));
        return item;
    }
}
