using System.Globalization;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Output.CSharp;
using ParserBuild.Hosting;

namespace ParserBuild.Tasks;

/// <summary>Brings the outputs of all a project's grammars up to date, and reports on them all.</summary>
[MSBuildMultiThreadableTask]
public sealed class GenerateParsers : GrammarTask
{
    private const int LowestLanguageVersion = 9;

    private readonly Dictionary<string, GrammarJob> _ownerOfClass = [];
    private bool _hasReported;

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

    /// <summary>Receives <see cref="Files"/>, for builds that skip this task.</summary>
    [Required]
    public string ListFile { get; set; } = "";

    /// <summary>Receives the text under which the targets may skip this task.</summary>
    [Required]
    public string StateFile { get; set; } = "";

    /// <summary>Every file that the grammars give, whether or not this run wrote it.</summary>
    [Output]
    public ITaskItem[] Files { get; private set; } = [];

    private protected override void Run()
    {
        List<GrammarJob> jobs = PlanJobs();
        string[] runtime = EmbedRuntime ? [Path.Combine(OutputFolder, RuntimeSources.OutputName)] : [];
        Files = [.. jobs.SelectMany(job => job.Files).Concat(runtime).Select(path => new TaskItem(MSBuildText.Escape(path)))];
        CheckLanguage(jobs.FirstOrDefault()?.GrammarPath ?? BuildEngine.ProjectFileOfTaskNode);

        using IDisposable folderLock = FolderLock.Acquire(OutputFolder, Cancellation);
        FolderLock.RemoveLitter(OutputFolder);
        OutputFile.Write(StateFile, _ => { });
        OutputFile.Write(ListFile, writer => Array.ForEach(Files, file => writer.WriteLine(file.ItemSpec)));
        foreach (string path in runtime) OutputFile.WriteCSharp(path, writer => EmbeddedRuntime.Write(writer, RuntimeSources.Read()));

        var sources = new ProjectSources(() => Sources.Select(source => Path.Combine(ProjectFolder, source.ItemSpec)));
        var project = new ProjectContext(GeneratorKey, sources, EmbedRuntime, IsDesignTime, ApproveConflicts);
        foreach (GrammarJob job in jobs) Update(job, project);

        // While there is anything to report, every build must come here to report it.
        // Approval may have changed an input since the key was made.
        if (!_hasReported && !ApproveConflicts) OutputFile.Write(StateFile, writer => WriteState(writer, sources.WereRead));
    }

    private protected override void Report(BuildMessage message)
    {
        // MSBuild would hide it too, but then every later build would load this task for nothing.
        if (message.Severity != Severity.Error && NoWarn.Split(';', ',', ' ', '\t', '\r', '\n').Contains(message.Code, StringComparer.OrdinalIgnoreCase)) return;
        _hasReported |= message.Severity != Severity.Message;
        base.Report(message);
    }

    private List<GrammarJob> PlanJobs()
    {
        // Ignoring case everywhere, so that a project that builds on Linux also builds on Windows.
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
            else if (owner.GrammarPath != job.GrammarPath)
            {
                Report(HostException.About(
                    Codes.OutputClash, job.GrammarPath, $"This grammar and '{owner.Name}' would both give '{Path.GetFileName(job.Outputs.Code)}'.", "Rename or move one of them."));
            }
            else if (owner.Options != job.Options || job.Metadata.Errors.Count > 0)
            {
                Report(HostException.About(
                    Codes.OutputClash, job.GrammarPath, "The project includes this grammar twice, with different metadata.", $"Write <Grammar Update=\"{job.Name}\" ... /> to set metadata on a grammar that is already included."));
            }
        }

        return jobs;
    }

    private void CheckLanguage(string grammarPath)
    {
        if (Language is not ("C#" or ""))
        {
            Report(HostException.About(
                Codes.NotACSharpProject, grammarPath, $"Generated parsers are C#, and this project is {Language}.", "Move the grammar to a C# project and reference that."));
        }
        else if (LangVersion.StartsWith("ISO-", StringComparison.OrdinalIgnoreCase)
            || (decimal.TryParse(LangVersion, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal version) && version < LowestLanguageVersion))
        {
            Report(HostException.About(
                Codes.LanguageVersionTooLow,
                grammarPath,
                $"Generated parsers need C# {LowestLanguageVersion} or later, and this project uses C# {LangVersion}.",
                $"Add <LangVersion>{LowestLanguageVersion}</LangVersion>, or a later one, to a PropertyGroup of the project; it works with every target framework."));
        }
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

    // The compiler would merge the two partial classes, and complain of every member.
    private void ClaimClass(GrammarJob job, string name)
    {
        if (!_ownerOfClass.TryGetValue(name, out GrammarJob? owner))
        {
            _ownerOfClass.Add(name, job);
            return;
        }

        Report(HostException.About(
            Codes.OutputClash, job.GrammarPath, $"This grammar and '{owner.Name}' would both give the class {name}.", "Give one of them another ClassName or Namespace."));
    }

    // Must equal _ParserBuildState in ParserBuild.targets, which is why the times come from MSBuild's own metadata.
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
