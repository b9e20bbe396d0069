namespace Benchmarks.Suites;

/// <summary>The generator beside Bison on PostgreSQL's grammar. Both write a parser and a listing.</summary>
internal static class GeneratorSpeed
{
    private const int RoundCount = 5;
    private const int WarmRuns = 20;

    public static Command Generate(string grammar, params string[] options) =>
        Builds.Tool(["generate", grammar, "-o", Paths.Scratch("generated"), .. options]);

    public static Command Bison(string grammar) =>
        Command.Installed("bison", "-Wnone", "-v", "-o", Paths.Scratch("generated/bison.c"), grammar);

    public static void Run(Report report)
    {
        string grammar = RealGrammars.PathOf("postgresql");
        string scannerless = Paths.Source("samples/ScannerlessPascal/ScannerlessPascal.y");
        Cost[] costs = Cost.Of(RoundCount, Bison(grammar), Generate(grammar), Generate(scannerless));
        string[] names = ["`bison -v`", "`parserbuild generate`", "`parserbuild generate` on scannerless Pascal"];
        double warm = WarmSeconds(Generate(grammar));

        long ourBytes = TableBytes.InCSharp(Directory.GetFiles(Paths.Scratch("generated"), "postgresql*.cs"));
        long bisonBytes = TableBytes.InC(Paths.Scratch("generated/bison.c"));
        string caption = $"""
            The best of {RoundCount} new processes; warm is the best of {WarmRuns} runs in one process.
            The tables take {ourBytes:N0} bytes, which is {(double)ourBytes / bisonBytes:0.00}x of Bison's {bisonBytes:N0}.
            """;

        Table table = report.AddTable(
            "The generator on PostgreSQL", caption, ["command", "CPU seconds", "against Bison", "elapsed seconds", "peak, MB"]);
        foreach ((string name, Cost cost) in names.Zip(costs))
        {
            table.AddRow([name, .. TimeCells(cost.CpuSeconds), $"{cost.WallSeconds:0.00}", $"{cost.PeakMegabytes:0}"]);
        }

        table.AddRow(["`parserbuild generate`, warm", .. TimeCells(warm), "", ""]);

        string[] TimeCells(double seconds) => [$"{seconds:0.00}", $"{seconds / costs[0].CpuSeconds:0.00}x"];
    }

    /// <summary>The least CPU time of many runs in one process, which has the tool's own runtime settings.</summary>
    private static double WarmSeconds(Command tool)
    {
        string settings = Path.ChangeExtension(Builds.ToolAssembly, "runtimeconfig.json");
        string repeater = Builds.Project("benchmarks/Repeat");
        var repeat = new Command("dotnet", ["exec", "--runtimeconfig", settings, repeater, $"{WarmRuns}", .. tool.Arguments]);
        return double.Parse(repeat.Run().Output, null);
    }
}
