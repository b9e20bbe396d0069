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

        // The outputs mirror the project's folders. A grammar from outside the project goes to a folder named by a hash
        // of its own folder, because two such grammars may have the same name and the same Link.
        bool isOutside = Name.StartsWith("../", StringComparison.Ordinal) || Path.IsPathRooted(Name);
        string folder = isOutside ? "linked-" + Stamp.HashText(FolderOf(Name)) : FolderOf(Name);
        Outputs = new OutputPaths(GrammarPath, Path.GetFullPath(Path.Combine(outputFolder, folder)));

        string shownFolder = LinkFolderOf(item, isOutside) ?? folder;
        PackageFolders = isOutside ? [shownFolder, FolderOf(Name), folder] : [folder];
        GeneratorOptions options = Metadata.Options with { DefaultNamespace = NamespaceOf(rootNamespace, shownFolder) };
        Options = Outputs.AddTo(options, Metadata.WantsListing);
    }

    public string GrammarPath { get; }

    /// <summary>The grammar's path from the project's folder.</summary>
    public string Name { get; }

    /// <summary>
    /// The folders, below a package's <c>parsers</c> folder, where the grammar's tables may go, best first.
    /// The last is one that no other grammar of the same name can have.
    /// </summary>
    public string[] PackageFolders { get; }

    public GrammarMetadata Metadata { get; }

    public GeneratorOptions Options { get; }

    public OutputPaths Outputs { get; }

    /// <summary>Every file that a successful generation leaves.</summary>
    public string[] Files => [Outputs.Code, .. WantedReports, StampPath];

    private IEnumerable<string> WantedReports => Reports.Where(report => report.IsWanted).Select(report => report.Path);

    private ReportFile[] Reports =>
    [
        new(Outputs.Listing, Metadata.WantsListing),
        new(Outputs.Page, Options.WantsPage),
        new(Outputs.Graph, Options.WantsGraph),
    ];

    private string StampPath => Outputs.Stem + ".stamp";

    /// <summary>The result of the run that made the outputs; null if they are stale.</summary>
    public JobResult? Replay(InputFile grammar, InputFile? approvals, ProjectContext project)
    {
        JobResult? result = Stamp.Read(StampPath, KeyOf(grammar, approvals, project));
        if (result is not { ProjectTypesKey.Length: > 0 }) return result;
        return result.ProjectTypesKey == KeyOf(project.Sources.ReadTypes()) ? result : null;
    }

    public JobResult Generate(InputFile grammar, InputFile? approvals, ProjectContext project, CancellationToken cancel)
    {
        // The stamp is deleted first and written last, so that a failed or killed build leaves none.
        Directory.CreateDirectory(Path.GetDirectoryName(StampPath));
        OutputFile.Delete(StampPath);

        DeclaredTypes? typesRead = null;
        GeneratorOptions options = Options with
        {
            Approve = project.ApprovesConflicts,
            EmbedsRuntime = project.EmbedsRuntime,
            ReadProjectTypes = () => typesRead = project.Sources.ReadTypes(),
        };
        var run = GrammarRun.Execute(grammar, approvals, options, WriteOutputs, cancel);
        DeleteStaleReports(run);

        string typesKey = typesRead is null ? "" : KeyOf(typesRead);
        var result = new JobResult(run.Compilation?.ClassName, typesKey, [.. run.Diagnostics.Select(BuildMessage.From)]);

        // A run that rewrote the approval file gets no stamp. Its key holds the old file, and if the user restored that,
        // the stamp would let its unapproved conflicts pass.
        if (run is { Succeeded: true, Compilation.NewApprovals: null })
        {
            Stamp.Write(StampPath, KeyOf(grammar, approvals, project), result);
        }

        return result;

        void WriteOutputs(Compilation compilation) => Outputs.Write(compilation, project.IsDesignTime, cancel);
    }

    /// <summary>The folder in which an IDE shows a linked grammar; null for one that is not linked.</summary>
    private static string? LinkFolderOf(ITaskItem item, bool isOutside)
    {
        if (item.GetMetadata("Link") is { Length: > 0 } link) return FolderOf(link);
        return isOutside ? item.GetMetadata("LinkBase") + "/" + item.GetMetadata("RecursiveDir") : null;
    }

    private static string? NamespaceOf(string rootNamespace, string folder)
    {
        string[] names = $"{rootNamespace}/{folder}".Split(['/', '\\', '.'], StringSplitOptions.RemoveEmptyEntries);
        return names.Length > 0 ? string.Join(".", names) : null;
    }

    private static string FolderOf(string path) => path.Substring(0, Math.Max(0, path.LastIndexOfAny(['/', '\\'])));

    private static string KeyOf(DeclaredTypes types) => Stamp.HashText(types.ToString());

    // Old code is kept after a failure, since it keeps the editor working, but an old report would mislead.
    private void DeleteStaleReports(GrammarRun run)
    {
        foreach (ReportFile report in Reports)
        {
            if (!report.IsWanted || run.Compilation is not { HasTable: true }) OutputFile.Delete(report.Path);
        }
    }

    // The text that a stamp must match. A new kind of input file needs its hash here, and must also be added to
    // _ParserBuildInput in ParserBuild.targets.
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

    private readonly record struct ReportFile(string Path, bool IsWanted);
}
