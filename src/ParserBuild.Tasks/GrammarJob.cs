using Microsoft.Build.Framework;
using ParserBuild.Core;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Hosting;

namespace ParserBuild.Tasks;

/// <summary>One <c>Grammar</c> item: its options, where its outputs go, and how to bring them up to date.</summary>
internal sealed class GrammarJob
{
    public GrammarJob(ITaskItem item, string projectFolder, string outputFolder, string rootNamespace)
    {
        GrammarPath = Path.GetFullPath(Path.Combine(projectFolder, item.ItemSpec));
        Name = OutputPaths.Relative(projectFolder, GrammarPath);
        Metadata = new GrammarMetadata(item, GrammarPath);

        // Outputs mirror the project's folders. Outside files have none, and two of them may share a name and a link.
        bool isOutside = Name.StartsWith("../", StringComparison.Ordinal) || Path.IsPathRooted(Name);
        string folder = isOutside ? "linked-" + Stamp.HashText(FolderOf(Name)) : FolderOf(Name);
        Outputs = new OutputPaths(GrammarPath, Path.GetFullPath(Path.Combine(outputFolder, folder)));

        string shownIn = item.GetMetadata("Link") is { Length: > 0 } link ? FolderOf(link)
            : isOutside ? item.GetMetadata("LinkBase") + "/" + item.GetMetadata("RecursiveDir")
            : folder;
        PackageFolders = isOutside ? [shownIn, FolderOf(Name), folder] : [folder];
        string defaultNamespace = string.Join(".", $"{rootNamespace}/{shownIn}".Split(['/', '\\', '.'], StringSplitOptions.RemoveEmptyEntries));
        Options = Outputs.AddTo(Metadata.Options with { DefaultNamespace = defaultNamespace.Length > 0 ? defaultNamespace : null }, Metadata.WantsListing);
    }

    public string GrammarPath { get; }

    /// <summary>The grammar's path from the project's folder.</summary>
    public string Name { get; }

    /// <summary>Where its tables may go below a package's <c>parsers</c> folder, best first. No other grammar of its name has the last.</summary>
    public string[] PackageFolders { get; }

    public GrammarMetadata Metadata { get; }

    public GeneratorOptions Options { get; }

    public OutputPaths Outputs { get; }

    public string[] Files => [Outputs.Code, .. Reports.Where(report => report.IsWanted).Select(report => report.Path), StampPath];

    private (string Path, bool IsWanted)[] Reports => [(Outputs.Listing, Metadata.WantsListing), (Outputs.Page, Options.WantsPage), (Outputs.Graph, Options.WantsGraph)];

    private string StampPath => Outputs.Stem + ".stamp";

    /// <summary>The result of the run that made the outputs; null if they are stale.</summary>
    public JobResult? Replay(InputFile grammar, InputFile? approvals, ProjectContext project)
    {
        JobResult? result = Stamp.Read(StampPath, KeyOf(grammar, approvals, project));
        bool haveTypesChanged = result is { ProjectTypesKey.Length: > 0 } && result.ProjectTypesKey != KeyOf(project.Sources.ReadTypes());
        return haveTypesChanged ? null : result;
    }

    public JobResult Generate(InputFile grammar, InputFile? approvals, ProjectContext project, CancellationToken cancel)
    {
        // The stamp goes first and comes back last, so that a failed or killed build leaves none.
        Directory.CreateDirectory(Path.GetDirectoryName(StampPath));
        OutputFile.Delete(StampPath);

        DeclaredTypes? typesRead = null;
        GeneratorOptions options = Options with
        {
            Approve = project.ApprovesConflicts,
            EmbedsRuntime = project.EmbedsRuntime,
            ReadProjectTypes = () => typesRead = project.Sources.ReadTypes(),
        };
        var run = GrammarRun.Execute(
            grammar, approvals, options, compilation => Outputs.Write(compilation, codeDespiteErrors: project.IsDesignTime, cancel), cancel);
        var result = new JobResult(run.Compilation?.ClassName, typesRead is null ? "" : KeyOf(typesRead), [.. run.Diagnostics.Select(BuildMessage.From)]);

        // Old code keeps the editor working, but an old report would mislead.
        foreach ((string path, bool isWanted) in Reports)
        {
            if (!isWanted || run.Compilation is not { HasTable: true }) OutputFile.Delete(path);
        }

        // A run that rewrote the approval file says nothing of the old one, which may come back.
        if (run is { Succeeded: true, Compilation.NewApprovals: null }) Stamp.Write(StampPath, KeyOf(grammar, approvals, project), result);
        return result;
    }

    private static string FolderOf(string path) => path.Substring(0, Math.Max(0, path.LastIndexOfAny(['/', '\\'])));

    private static string KeyOf(DeclaredTypes types) => Stamp.HashText(types.ToString());

    // A further input file adds its hash here, and itself to _ParserBuildInput in ParserBuild.targets.
    private string KeyOf(InputFile grammar, InputFile? approvals, ProjectContext project) => string.Join(
        "|",
        project.GeneratorKey,
        project.EmbedsRuntime,
        Options,
        grammar.Path,
        Stamp.Hash(grammar.Bytes),
        approvals is null ? "none" : Stamp.Hash(approvals.Bytes),
        File.GetLastWriteTimeUtc(Outputs.Code).Ticks,
        string.Join("|", Reports.Select(report => File.GetLastWriteTimeUtc(report.Path).Ticks)));
}
