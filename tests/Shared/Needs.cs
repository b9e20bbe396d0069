namespace ParserBuild.Testing;

/// <summary>What a test needs beyond the SDK.</summary>
[Flags]
public enum Needs
{
    Nothing = 0,
    Bison = 1,
    Gcc = 2,
    ReferenceData = 4,
    Chromium = 8,
    Graphviz = 16,
    Linux = 32,

    /// <summary>The compiler of Lua 5.4, and the Penlight library as real Lua to parse.</summary>
    Lua = 64,
    Python = 128,
}

/// <summary>A fact that skips, with the reason, when what it needs is absent.</summary>
public sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(Needs needs) => Skip = Prerequisites.ReasonToSkip(needs);
}

/// <inheritdoc cref="FactWithAttribute"/>
public sealed class TheoryWithAttribute : TheoryAttribute
{
    public TheoryWithAttribute(Needs needs) => Skip = Prerequisites.ReasonToSkip(needs);
}

internal static class Prerequisites
{
    public const string Penlight = "/usr/share/lua/5.1/pl";

    // The listing is compared line for line, and other releases word it differently.
    private static readonly Lazy<bool> HasBison = new(() => VersionOf("bison").Contains(" 3.8", StringComparison.Ordinal));
    private static readonly Lazy<bool> HasGcc = new(() => VersionOf("gcc").Length > 0);

    /// <summary>The path of the installed browser; null if there is none.</summary>
    public static string Chromium => OnPath("chromium") ?? OnPath("chromium-browser") ?? OnPath("google-chrome");

    public static string ReasonToSkip(Needs needs)
    {
        // .ci/count-tests knows this reason by its first words.
        if (needs.HasFlag(Needs.ReferenceData) && !Directory.Exists(Repository.ReferenceData("corpus")))
        {
            return "The outside grammars are not in ../shared, beside the checkout.";
        }

        // .ci/run installs the programs, so there a test runs without looking for them, and fails if one is missing.
        if (OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("CI") == "true") return null;
        if (needs.HasFlag(Needs.Bison) && !HasBison.Value) return "GNU Bison 3.8 is not on PATH.";
        if (needs.HasFlag(Needs.Linux) && !OperatingSystem.IsLinux()) return "The test uses the tools of Linux.";
        if (needs.HasFlag(Needs.Gcc) && !HasGcc.Value) return "gcc is not on PATH.";
        if (needs.HasFlag(Needs.Chromium) && Chromium is null) return "Chromium is not on PATH.";
        if (needs.HasFlag(Needs.Graphviz) && OnPath("dot") is null) return "Graphviz is not on PATH.";
        if (needs.HasFlag(Needs.Python) && OnPath("python3") is null) return "python3 is not on PATH.";
        if (needs.HasFlag(Needs.Lua) && (OnPath("luac5.4") is null || !Directory.Exists(Penlight)))
        {
            return "Debian's lua5.4 and lua-penlight are not installed.";
        }

        return null;
    }

    private static string OnPath(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? program + ".exe" : program)).FirstOrDefault(File.Exists);

    private static string VersionOf(string program)
    {
        try
        {
            return Command.Run(program, ["--version"]).Output;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return "";
        }
    }
}
