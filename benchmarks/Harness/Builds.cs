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

    public static Command Antlr(Workload workload, params string[] task)
    {
        // The project's build runs antlr4. Looking for it first turns a failed build into a skipped row.
        _ = Command.Installed("antlr4");
        bool matchesRuntime = Command.Versions["antlr4"].StartsWith("antlr4 4.13", StringComparison.Ordinal);
        return matchesRuntime ? Worker("Antlr", [workload.Key, .. task]) : throw new MissingException("`antlr4` 4.13");
    }

    public static Command TreeSitterForLua()
    {
        const string AskVersion = "import importlib.metadata as m, tree_sitter_lua; print(m.version('tree_sitter'))";
        string version = (Command.Installed("python3", "-c", AskVersion) with { MaxExitStatus = 1 }).Run().Output.Trim();
        if (version.Length == 0) throw new MissingException("Python's `tree_sitter` and `tree_sitter_lua`");
        Command.Versions["tree-sitter"] = $"tree-sitter {version}";
        return Command.Installed("python3", Paths.Source("benchmarks/Parsers/TreeSitter/lua.py"));
    }

    public static Command BisonAndFlex(Workload workload)
    {
        string lexer = workload.Key switch
        {
            "pascal" => Paths.Write("c/pascal.l", PascalRecogniser.ForFlex),
            "sql" => Paths.Write("c/sql.l", SqlRecogniser.ForFlex),
            _ => CSource($"{workload.Key}.l"),
        };
        return Bison(workload, "flex", "-Cf", lexer);
    }

    public static Command BisonAndRe2c(Workload workload) =>
        Bison(workload, "re2c", "--bit-vectors", CSource($"{workload.Key}.re"));

    private static Command Bison(Workload workload, string lexerTool, string option, string lexer)
    {
        string program = Paths.Scratch($"c/{workload.Key}-{lexerTool}");
        if (Programs.TryGetValue(program, out Command? built)) return built;
        string grammar = workload.Key switch
        {
            "pascal" => Paths.Write("c/pascal.y", PascalRecogniser.ForBison),
            "sql" => Paths.Write("c/sql.y", SqlRecogniser.ForBison),
            _ => CSource($"{workload.Key}.y"),
        };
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
