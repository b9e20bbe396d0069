namespace Benchmarks;

internal static class Paths
{
    public static string Root { get; } = FindRoot();

    public static string Source(string path) => Path.Combine(Root, path);

    /// <summary>A path for a file that the run makes. Its folder exists.</summary>
    public static string Scratch(string name)
    {
        string path = Path.Combine(Root, "artifacts", "benchmarks", name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    /// <summary>Leaves a file that has this text alone, so that builds stay incremental.</summary>
    public static string Write(string name, string text)
    {
        string path = Scratch(name);
        if (!File.Exists(path) || File.ReadAllText(path) != text) File.WriteAllText(path, text);
        return path;
    }

    /// <summary>One of the outside grammars, which their licences keep out of the repository.</summary>
    public static string Corpus(string name)
    {
        string relative = $"../shared/corpus/{name}.y";
        return File.Exists(Source(relative)) ? Path.GetFullPath(Source(relative)) : throw new MissingException($"`{relative}`");
    }

    private static string FindRoot()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "ParserBuild.sln")))
        {
            folder = Path.GetDirectoryName(folder) ?? throw new InvalidOperationException("The benchmarks must run inside the checkout.");
        }

        return folder;
    }
}
