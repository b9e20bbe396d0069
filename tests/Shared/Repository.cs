namespace ParserBuild.Testing;

internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>A path in the folder of outside grammars, which their licences keep out of the repository.</summary>
    public static string ReferenceData(params string[] parts) => Path.GetFullPath(Path.Combine([Root, "..", "shared", .. parts]));

    private static string FindRoot()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "ParserBuild.sln")))
        {
            folder = Path.GetDirectoryName(folder) ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder;
    }
}
