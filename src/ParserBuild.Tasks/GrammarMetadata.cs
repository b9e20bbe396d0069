using Microsoft.Build.Framework;
using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;
using ParserBuild.Hosting;

namespace ParserBuild.Tasks;

/// <summary>
/// Reads the options on a <c>Grammar</c> item. Each name that is read here must also be part of the project key in
/// ParserBuild.targets, or changing it would not regenerate the parser.
/// </summary>
internal sealed class GrammarMetadata
{
    private static readonly string[] ReportNames = ["text", "html", "dot", "none"];

    private readonly ITaskItem _item;
    private readonly string _path;

    public GrammarMetadata(ITaskItem item, string path)
    {
        _item = item;
        _path = path;
        string?[] reports = Reports();
        Options = new GeneratorOptions
        {
            Algorithm = AlgorithmNames.Parse(OneOf("Algorithm", AlgorithmNames.All) ?? ""),
            Namespace = Text("Namespace"),
            ClassName = Text("ClassName"),
            Visibility = OptionValues.VisibilityOf(OneOf("Visibility", OptionValues.Visibilities)),
            ShiftReduceBudget = Count("ShiftReduceBudget"),
            ReduceReduceBudget = Count("ReduceReduceBudget"),
            WantsPage = reports.Contains("html"),
            WantsGraph = reports.Contains("dot"),
            Explain = reports.Contains("html") ? ExplanationScope.Listing : ExplanationScope.Errors,
        };
        WantsListing = reports.Contains("text");
        PacksTables = OneOf("PackTables", ["true", "false"]) != "false";
    }

    public GeneratorOptions Options { get; }

    public bool WantsListing { get; }

    public bool PacksTables { get; }

    public List<Diagnostic> Errors { get; } = [];

    private string? Text(string name) => _item.GetMetadata(name).Trim() is { Length: > 0 } text ? text : null;

    private string? OneOf(string name, IReadOnlyList<string> choices) =>
        Text(name) is { } text ? Choose(name, text, choices) : null;

    private string? Choose(string name, string text, IReadOnlyList<string> choices) =>
        OptionValues.Choice(text, choices, remedy => Reject(name, text, remedy));

    private int? Count(string name) =>
        Text(name) is { } text ? OptionValues.Count(text, remedy => Reject(name, text, remedy)) : null;

    private string?[] Reports()
    {
        string text = Text("Reports") ?? "text";
        string?[] reports = [.. MSBuildText.SplitList(text).Select(report => Choose("Reports", report, ReportNames))];
        bool mixesNone = reports.Contains("none") && reports.Any(report => report != "none");
        if (mixesNone) Reject("Reports", text, "Use 'none' alone.");
        return reports;
    }

    private void Reject(string name, string text, string remedy)
    {
        string problem = $"'{text}' is not a valid {name} for this Grammar item.";
        Errors.Add(HostException.About(Codes.InvalidMetadata, _path, problem, remedy));
    }
}
