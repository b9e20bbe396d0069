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

    /// <summary>Writes a scratch file and gives its path. An unchanged file is left alone, to spare a rebuild.</summary>
    public static string Write(string name, string text)
    {
        string path = Scratch(name);
        if (!File.Exists(path) || File.ReadAllText(path) != text) File.WriteAllText(path, text);
        return path;
    }

    private static string FindRoot()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "ParserBuild.sln")))
        {
            folder = Path.GetDirectoryName(folder)
                ?? throw new InvalidOperationException("The benchmarks must run inside the checkout.");
        }

        return folder;
    }
}
