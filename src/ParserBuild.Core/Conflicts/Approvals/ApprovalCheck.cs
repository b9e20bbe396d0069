using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Conflicts.Approvals;

/// <summary>What the approval file says of a table's conflicts.</summary>
internal sealed class ApprovalCheck
{
    public const string Commands = "\"dotnet build -p:ApproveConflicts=true\" or \"parserbuild check --approve\"";

    private readonly Dictionary<Conflict, string> _objections = [];

    private ApprovalCheck(string fileName) => FileName = fileName;

    public string FileName { get; }

    /// <summary>A damaged file approves nothing. Its own error fails the build, so its conflicts need none.</summary>
    public bool IsDamaged { get; private init; }

    /// <summary>The text for the host to write, if approval was asked for and it changes the file.</summary>
    public string? NewText { get; private init; }

    /// <summary>Null if there is no file and none is to be written.</summary>
    public static ApprovalCheck? Run(
        TableConflicts conflicts, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        SourceFile? source = options.Approvals;
        bool approves = options.Approve && !diagnostics.HasErrors;
        if (source is null && !(approves && conflicts.All.Count > 0)) return null;

        string fileName = Path.GetFileName(PathBeside(conflicts.Grammar.File.Path));
        ApprovalFile? file = source is null ? ApprovalUpdate.NewFile() : ApprovalReader.Read(source, diagnostics, cancel);
        if (file is null) return new ApprovalCheck(fileName) { IsDamaged = true };

        IReadOnlyList<NamedConflict> names = conflicts.Names();
        if (approves || source is null)
        {
            ApprovalUpdate.Apply(file, names);
            string text = ApprovalWriter.Write(file);
            return new ApprovalCheck(fileName) { NewText = text == source?.Text ? null : text };
        }

        var check = new ApprovalCheck(fileName);
        var matcher = new ApprovalMatcher(file);
        for (int i = 0; i < names.Count; i++)
        {
            cancel.ThrowIfCancellationRequested();
            if (matcher.FindObjection(names[i]) is { } objection) check._objections[conflicts.All[i].Conflict] = objection;
        }

        matcher.ReportStale(diagnostics);
        return check;
    }

    /// <summary>
    /// The path of a grammar's approval file. It must agree with _ParserBuildInput in ParserBuild.targets.
    /// </summary>
    public static string PathBeside(string grammarPath) => Path.ChangeExtension(grammarPath, ApprovalFile.Extension);

    /// <summary>
    /// A clause such as "Calc.conflicts does not list it". Null if it is listed, or the file is damaged.
    /// </summary>
    public string? Objection(Conflict conflict) =>
        _objections.TryGetValue(conflict, out string? objection) ? $"{FileName} {objection}" : null;
}
