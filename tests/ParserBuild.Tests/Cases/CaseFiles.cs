namespace ParserBuild.Tests.Cases;

/// <summary>The data beside this file. docs/testing.md says how to add a case.</summary>
internal static class CaseFiles
{
    public static string PathOf(params string[] parts) => Path.Combine([Repository.Root, "tests", "ParserBuild.Tests", "Cases", .. parts]);

    public static string[] GrammarsIn(string folder) =>
        [.. Directory.GetFiles(folder).Where(path => Path.GetExtension(path) is ".y" or ".soap").Order(StringComparer.Ordinal)];

    /// <summary>The texts of the yacc grammars in bad/, without those that take a while to reach a limit.</summary>
    public static string[] QuickBadGrammars() =>
    [
        .. Directory.GetFiles(PathOf("bad"), "*.y")
            .Where(path => !path.Contains("-too-", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(File.ReadAllText),
    ];

    /// <summary>The text of a file of expected output. With REWRITE_EXPECTED=1 it first becomes <paramref name="actual"/>.</summary>
    public static string Expected(string path, string actual)
    {
        if (Environment.GetEnvironmentVariable("REWRITE_EXPECTED") == "1") File.WriteAllText(path, actual);
        return File.ReadAllText(path);
    }
}
