using System.Text.RegularExpressions;

namespace Benchmarks.Suites;

/// <summary>The generator beside Bison on PostgreSQL's grammar. Both write a parser and a listing.</summary>
internal static class GeneratorSpeed
{
    private const int RoundCount = 5;
    private const int WarmRuns = 20;

    public static Command Generate(string grammar, params string[] options) => Builds.Tool(["generate", grammar, "-o", Paths.Scratch("generated"), .. options]);

    public static Command Bison(string grammar) => Command.Installed("bison", "-Wnone", "-v", "-o", Paths.Scratch("generated/bison.c"), grammar);

    public static void Run(Report report)
    {
        string grammar = Paths.Corpus("postgresql");
        (string Name, Command Command)[] generators =
        [
            ("`bison -v`", Bison(grammar)),
            ("`parserbuild generate`", Generate(grammar)),
            ("`parserbuild generate` on scannerless Pascal", Generate(Paths.Source("samples/ScannerlessPascal/ScannerlessPascal.y"))),
        ];
        Cost[] costs = Cost.Of(RoundCount, [.. generators.Select(generator => generator.Command)]);
        (Cost bison, Cost cold) = (costs[0], costs[1]);
        double warm = WarmSeconds(Generate(grammar));
        long ourBytes = TableBytes(Directory.GetFiles(Paths.Scratch("generated"), "postgresql*.cs").Single(), @"ReadOnlySpan<(?<type>\w+)> \w+ => new \w+\[\][^{]*\{(?<items>[^}]*)\}");
        long bisonBytes = TableBytes(Paths.Scratch("generated/bison.c"), @"static const yytype_(?<type>\w+) (?!yyrline)\w+\[\] =\s*\{(?<items>[^}]*)\}");

        report.Measure("`generate` on PostgreSQL, cold, as a share of `bison -v`'s time", cold.CpuSeconds / bison.CpuSeconds, new Target(0.5, 1, "0.00"));
        report.Measure("the same, warm", warm / bison.CpuSeconds, new Target(0.2, 0.35, "0.00"));
        report.Measure("`generate` on scannerless Pascal, cold, as a share of the same", costs[2].CpuSeconds / bison.CpuSeconds, new Target(1, 1, "0.00"));
        report.Measure("peak memory of the cold run on PostgreSQL", cold.PeakMegabytes, new Target(150, 300, "0 MB"));
        report.Measure("PostgreSQL's tables against Bison's, in bytes", (double)ourBytes / bisonBytes, new Target(1, 1.5, "0.00x"));
        report.Table("The generator on PostgreSQL",
            $"The best of {RoundCount} new processes; warm is the best of {WarmRuns} runs in one. The tables take {ourBytes:N0} bytes, and Bison's {bisonBytes:N0}.",
            ["command", "CPU seconds", "elapsed seconds", "peak, MB"],
            [
                .. generators.Zip(costs, (generator, cost) => (string[])[generator.Name, $"{cost.CpuSeconds:0.00}", $"{cost.WallSeconds:0.00}", $"{cost.PeakMegabytes:0}"]),
                ["`parserbuild generate`, warm", $"{warm:0.00}", "", ""],
            ]);
    }

    private static double WarmSeconds(Command tool)
    {
        string settings = Path.ChangeExtension(Builds.ToolAssembly, "runtimeconfig.json");
        var repeat = new Command("dotnet", ["exec", "--runtimeconfig", settings, Builds.Project("benchmarks/Repeat"), $"{WarmRuns}", .. tool.Arguments]);
        return double.Parse(repeat.Run().Output, null);
    }

    /// <summary>The size of every array of numbers in a generated file.</summary>
    private static long TableBytes(string file, string arrayPattern)
    {
        long bytes = Regex.Matches(File.ReadAllText(file), arrayPattern).Sum(array =>
            (long)SizeOf(array.Groups["type"].Value) * array.Groups["items"].Value.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Length);
        return bytes > 0 ? bytes : throw new BenchmarkException($"No table was found in {file}.");
    }

    private static int SizeOf(string type) => type switch
    {
        "byte" or "sbyte" or "int8" or "uint8" => 1,
        "short" or "ushort" or "int16" or "uint16" => 2,
        "int" or "uint" => 4,
        "long" or "ulong" => 8,
        _ => throw new BenchmarkException($"The size of '{type}' is not known."),
    };
}
