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
        string folder = FilePaths.Full(fromFolder), file = FilePaths.Full(toFile);
        StringComparer names = FilePaths.IsWindows ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        if (!names.Equals(Path.GetPathRoot(folder), Path.GetPathRoot(file))) return file.Replace('\\', '/');

        string[] from = Split(folder), to = Split(file);
        int shared = 0;
        while (shared < from.Length && shared < to.Length - 1 && names.Equals(from[shared], to[shared])) shared++;
        return string.Join("/", Enumerable.Repeat("..", from.Length - shared).Concat(to.Skip(shared)));

        static string[] Split(string path) => path.Split([Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>
    /// Sets the options that ask for code and say where the outputs go. The path in <c>#line</c> is relative, so that two
    /// checkouts in different folders compile to the same assembly.
    /// </summary>
    public GeneratorOptions AddTo(GeneratorOptions options, bool withListing) =>
        options with { WantsCode = true, ListingPath = withListing ? Listing : null, LinePath = Relative(folder, grammar) };

    /// <summary>
    /// Writes the reports and the code. The reports are written whenever there is a table, since they explain the
    /// conflicts that fail a build. The code is written only if there is no error.
    /// </summary>
    /// <param name="compilation">The result of a run with the options from <see cref="AddTo"/>.</param>
    /// <param name="codeDespiteErrors">Writes the code anyway, for an editor that needs the class meanwhile.</param>
    /// <param name="cancel">Stops the writing and leaves the old files.</param>
    public void Write(Compilation compilation, bool codeDespiteErrors, CancellationToken cancel)
    {
        if (!compilation.HasTable) return;
        if (compilation.Options.ListingPath is not null) WriteReport(Listing, ReportFormat.Text);
        if (compilation.Options.WantsPage) WriteReport(Page, ReportFormat.Html);
        if (compilation.Options.WantsGraph) WriteReport(Graph, ReportFormat.Dot);
        if (compilation.Succeeded || codeDespiteErrors)
        {
            OutputFile.WriteCSharp(Code, writer => compilation.WriteCode(writer, cancel));
        }

        void WriteReport(string path, ReportFormat format) =>
            OutputFile.Write(path, writer => compilation.WriteReport(format, writer, cancel));
    }
}
