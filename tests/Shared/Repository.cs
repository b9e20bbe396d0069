namespace ParserBuild.Testing;

internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>
    /// A path in the folder of outside grammars, which their licences keep out of the repository.
    /// The benchmarks set PARSERBUILD_CORPUS to put another folder in the place of its subfolder <c>corpus</c>.
    /// </summary>
    public static string ReferenceData(params string[] parts)
    {
        string corpus = Environment.GetEnvironmentVariable("PARSERBUILD_CORPUS") ?? "";
        if (parts is ["corpus", ..] && corpus != "") return Path.Combine([corpus, .. parts[1..]]);
        return Path.GetFullPath(Path.Combine([Root, "..", "shared", .. parts]));
    }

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
