namespace Benchmarks;

/// <summary>Builds what is measured, each thing once in a run.</summary>
internal static class Builds
{
    private static readonly Dictionary<string, string> Assemblies = [];
    private static readonly Dictionary<string, Command> Programs = [];

    /// <summary>The option that turns the analyzers on in CI, and off elsewhere, where they would only slow a run down.</summary>
    public static string Analyzers { get; } = $"-p:RunAnalyzers={Environment.GetEnvironmentVariable("CI") == "true"}";

    public static string ToolAssembly => Project("src/ParserBuild.Cli");

    /// <summary>A call of <c>parserbuild</c>.</summary>
    public static Command Tool(params string[] arguments) => new("dotnet", [ToolAssembly, .. arguments]);

    /// <summary>Builds a project under <c>benchmarks/Parsers</c>, and gives the command that starts it.</summary>
    public static Command Worker(string project, params string[] arguments) =>
        new("dotnet", [Project($"benchmarks/Parsers/{project}"), .. arguments]);

    /// <summary>Builds the project in a folder, and gives its assembly.</summary>
    public static string Project(string folder)
    {
        if (Assemblies.TryGetValue(folder, out string? assembly)) return assembly;
        var build = new Command(
            "dotnet", "build", Paths.Source(folder), "-c", "Release", Analyzers, "-t:Build", "-getProperty:TargetPath");
        Assemblies[folder] = build.Run().Output.Trim().Split('\n')[^1];
        return Assemblies[folder];
    }

    public static Command BisonAndFlex(Workload workload)
    {
        string lexer = workload == Workload.Pascal
            ? Paths.Write("c/pascal.l", PascalRecogniser.ForFlex)
            : CSource($"{workload.Key}.l");
        return Bison(workload, "flex", "-Cf", lexer);
    }

    public static Command BisonAndRe2c(Workload workload) =>
        Bison(workload, "re2c", "--bit-vectors", CSource($"{workload.Key}.re"));

    private static Command Bison(Workload workload, string lexerTool, string option, string lexer)
    {
        string program = Paths.Scratch($"c/{workload.Key}-{lexerTool}");
        if (Programs.TryGetValue(program, out Command? built)) return built;
        string grammar = workload == Workload.Pascal
            ? Paths.Write("c/pascal.y", PascalRecogniser.ForBison)
            : CSource($"{workload.Key}.y");
        Command.Installed("bison", "-Werror=conflicts-sr,error=conflicts-rr", "-o", $"{program}.c", grammar).Run();
        Command.Installed(lexerTool, option, "-o", $"{program}.lexer.c", lexer).Run();

        // With -fwrapv the sums wrap around, as they do in C#.
        string defineLexer = $"-DLEXER=\"{program}.lexer.c\"";
        Command.Installed("gcc", "-O2", "-fwrapv", "-I", CSource(""), defineLexer, "-o", program, $"{program}.c").Run();
        Programs[program] = new Command(program);
        return Programs[program];
    }

    private static string CSource(string name) => Paths.Source($"benchmarks/Parsers/Bison/{name}");
}
