using ParserBuild.Core;
using ParserBuild.Core.Output.Reports;

namespace ParserBuild.Hosting;

/// <summary>The files that a grammar gives in an output folder.</summary>
internal sealed class OutputPaths(string grammar, string folder)
{
    /// <summary>The path of each output, less its extension.</summary>
    public string Stem { get; } = Path.Combine(folder, Path.GetFileNameWithoutExtension(grammar));

    public string Code => Stem + ".g.cs";

    public string Listing => Stem + ".output";

    public string Page => Stem + ".html";

    public string Graph => Stem + ".dot";

    public string Tables => Stem + ".pbt";

    /// <summary>A path from a folder to a file, with forward slashes; the file's full path if they share no root.</summary>
    public static string Relative(string fromFolder, string toFile)
    {
        string[] from = Split(fromFolder), to = Split(toFile);
        StringComparison comparison = FilePaths.IsWindows ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        if (!string.Equals(Path.GetPathRoot(FilePaths.Full(fromFolder)), Path.GetPathRoot(FilePaths.Full(toFile)), comparison))
        {
            return FilePaths.Full(toFile).Replace('\\', '/');
        }

        int shared = 0;
        while (shared < from.Length && shared < to.Length - 1 && from[shared].Equals(to[shared], comparison)) shared++;
        return string.Join("/", Enumerable.Repeat("..", from.Length - shared).Concat(to.Skip(shared)));

        static string[] Split(string path) =>
            FilePaths.Full(path).Split([Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>The <c>#line</c> path is relative, so that two checkouts in different folders compile to the same assembly.</summary>
    public GeneratorOptions AddTo(GeneratorOptions options, bool withListing) =>
        options with { WantsCode = true, ListingPath = withListing ? Listing : null, LinePath = Relative(folder, grammar) };

    /// <summary>Writes the reports whenever there is a table, since they explain a failed gate, and the code only on success.</summary>
    /// <param name="compilation">The result of a run with the options from <see cref="AddTo"/>.</param>
    /// <param name="codeDespiteErrors">For an editor, which needs the class while its author settles a conflict.</param>
    /// <param name="cancel">Stops the writing and leaves the old files.</param>
    public void Write(Compilation compilation, bool codeDespiteErrors, CancellationToken cancel)
    {
        if (!compilation.HasTable) return;
        if (compilation.Options.ListingPath is not null) OutputFile.Write(Listing, writer => compilation.WriteReport(ReportFormat.Text, writer, cancel));
        if (compilation.Options.WantsPage) OutputFile.Write(Page, writer => compilation.WriteReport(ReportFormat.Html, writer, cancel));
        if (compilation.Options.WantsGraph) OutputFile.Write(Graph, writer => compilation.WriteReport(ReportFormat.Dot, writer, cancel));
        if (compilation.Succeeded || codeDespiteErrors) OutputFile.WriteCSharp(Code, writer => compilation.WriteCode(writer, cancel));
    }
}
