using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Output.CSharp;
using ParserBuild.Hosting;

namespace ParserBuild.Tasks;

/// <summary>
/// Brings the outputs of all a project's grammars up to date, and reports their diagnostics.
/// Work is skipped at two levels. The targets do not load this task at all while <see cref="StateFile"/> matches the
/// project. When it does run, it skips each grammar whose <see cref="Stamp"/> matches.
/// </summary>
[MSBuildMultiThreadableTask]
public sealed class GenerateParsers : GrammarTask
{
    private readonly Dictionary<string, GrammarJob> _ownerOfClass = [];
    private bool _hasErrorOrWarning;

    public string RootNamespace { get; set; } = "";

    public string Language { get; set; } = "";

    public string LangVersion { get; set; } = "";

    public string NoWarn { get; set; } = "";

    public bool IsDesignTime { get; set; }

    /// <summary>Whether to write each grammar's approval file, however fresh its outputs are.</summary>
    public bool ApproveConflicts { get; set; }

    public bool EmbedRuntime { get; set; }

    /// <summary>The project's own C# files.</summary>
    public ITaskItem[] Sources { get; set; } = [];

    /// <summary>Changes when the generator does.</summary>
    [Required]
    public string GeneratorKey { get; set; } = "";

    /// <summary>Changes when any input or option of the project does.</summary>
    [Required]
    public string ProjectKey { get; set; } = "";

    /// <summary>The file to which <see cref="Files"/> is written, for builds that skip this task.</summary>
    [Required]
    public string ListFile { get; set; } = "";

    /// <summary>The file that records a clean run. The targets skip this task while the project matches it.</summary>
    [Required]
    public string StateFile { get; set; } = "";

    /// <summary>Every file that the grammars give, whether or not this run wrote it.</summary>
    [Output]
    public ITaskItem[] Files { get; private set; } = [];

    private protected override void Run()
    {
        List<GrammarJob> jobs = PlanJobs();
        string[] runtime = EmbedRuntime ? [Path.Combine(OutputFolder, RuntimeSources.OutputName)] : [];
        IEnumerable<string> outputs = jobs.SelectMany(job => job.Files).Concat(runtime);
        Files = [.. outputs.Select(path => new TaskItem(MSBuildText.Escape(path)))];
        string placeOfError = jobs.FirstOrDefault()?.GrammarPath ?? BuildEngine.ProjectFileOfTaskNode;
        if (ProjectChecks.CheckLanguage(Language, LangVersion, placeOfError) is { } error) Report(error);

        using IDisposable folderLock = FolderLock.Acquire(OutputFolder, Cancellation);
        FolderLock.RemoveLitter(OutputFolder);

        // The state is emptied first and written last, so that the build after a killed one runs this task again.
        OutputFile.Write(StateFile, _ => { });
        OutputFile.Write(ListFile, writer => Array.ForEach(Files, file => writer.WriteLine(file.ItemSpec)));
        foreach (string path in runtime)
        {
            OutputFile.WriteCSharp(path, writer => EmbeddedRuntime.Write(writer, RuntimeSources.Read()));
        }

        var sources = new ProjectSources(() => Sources.Select(source => Path.Combine(ProjectFolder, source.ItemSpec)));
        var project = new ProjectContext(GeneratorKey, sources, EmbedRuntime, IsDesignTime, ApproveConflicts);
        foreach (GrammarJob job in jobs) Update(job, project);

        // The state stays empty after an error or a warning, so that the next build repeats it. It also stays empty
        // after approving, which may have changed an input since ProjectKey was made.
        if (_hasErrorOrWarning || ApproveConflicts) return;
        OutputFile.Write(StateFile, writer => WriteState(writer, sources.WereRead));
    }

    private protected override void Report(BuildMessage message)
    {
        // MSBuild would hide such a warning too, but counting it would make every later build load this task for nothing.
        if (message.Severity != Severity.Error && IsInNoWarn(message.Code)) return;
        _hasErrorOrWarning |= message.Severity != Severity.Message;
        base.Report(message);
    }

    private bool IsInNoWarn(string code) => MSBuildText.SplitList(NoWarn).Contains(code, StringComparer.OrdinalIgnoreCase);

    private List<GrammarJob> PlanJobs()
    {
        // Case is ignored on every system, so that a project that builds on Linux also builds on Windows.
        Dictionary<string, GrammarJob> owners = new(StringComparer.OrdinalIgnoreCase);
        List<GrammarJob> jobs = [];
        foreach (ITaskItem item in Grammars)
        {
            var job = new GrammarJob(item, ProjectFolder, OutputFolder, RootNamespace);
            if (!owners.TryGetValue(job.Outputs.Stem, out GrammarJob? owner))
            {
                owners.Add(job.Outputs.Stem, job);
                jobs.Add(job);
            }
            else if (ProjectChecks.CheckSameOutputs(owner, job) is { } clash)
            {
                Report(clash);
            }
        }

        return jobs;
    }

    private void Update(GrammarJob job, ProjectContext project)
    {
        job.Metadata.Errors.ForEach(Report);
        if (job.Metadata.Errors.Count > 0) return;
        try
        {
            var grammar = InputFile.Read(job.GrammarPath);
            InputFile? approvals = ApprovalStore.Read(job.GrammarPath);
            JobResult? result = ApproveConflicts ? null : job.Replay(grammar, approvals, project);
            if (result is null)
            {
                Log.LogMessage(MessageImportance.Normal, "Generating the parser for {0}", job.Name);
                result = job.Generate(grammar, approvals, project, Cancellation);
            }

            result.Messages.ForEach(Report);
            if (result.ClassName is { } name) ClaimClass(job, name);
        }
        catch (HostException fault)
        {
            Report(fault.Diagnostic);
        }
    }

    private void ClaimClass(GrammarJob job, string name)
    {
        if (_ownerOfClass.TryGetValue(name, out GrammarJob? owner)) Report(ProjectChecks.SameClass(owner, job, name));
        else _ownerOfClass.Add(name, job);
    }

    // The text must equal _ParserBuildState in ParserBuild.targets, so the times come from MSBuild's own metadata.
    private void WriteState(TextWriter writer, bool dependsOnSources)
    {
        writer.Write(ProjectKey);
        Array.ForEach(Files, WriteTime);
        if (!dependsOnSources) return;
        writer.Write("|*sources*");
        Array.ForEach(Sources, WriteTime);

        void WriteTime(ITaskItem file) => writer.Write($"|{file.ItemSpec}|{file.GetMetadata("ModifiedTime")}");
    }
}
