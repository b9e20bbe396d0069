namespace Benchmarks.Inputs;

/// <summary>The grammars of other projects that docs/performance.md lists. They are not in the repository.</summary>
internal static class RealGrammars
{
    /// <summary>Set by <c>--grammars</c>. The default is the folder where the tests look for them.</summary>
    public static string Folder { get; set; } = Path.GetFullPath(Paths.Source("../shared/corpus"));

    public static string[] WithConflicts { get; } = ["awk", "mcs", "mysql", "pascalabc"];

    /// <exception cref="MissingException">The folder does not have the grammar.</exception>
    public static string PathOf(string name)
    {
        string path = Path.Combine(Folder, $"{name}.y");
        return File.Exists(path) ? path : throw new MissingException($"`{name}.y` (see `--grammars`)");
    }
}
