namespace Benchmarks.Suites;

/// <summary>The time to explain the conflicts of real grammars, beside the time that Bison takes to list MySQL's.</summary>
internal static class CheckSpeed
{
    private const int RoundCount = 3;

    public static void Run(Report report)
    {
        string[] grammars = RealGrammars.WithConflicts;
        string[] names = [.. grammars.Select(name => $"`parserbuild check {name}.y`"), "`bison -v mysql.y`"];
        Cost[] costs = Cost.Of(RoundCount, [.. grammars.Select(Check), GeneratorSpeed.Bison(RealGrammars.PathOf("mysql"))]);
        Cost bison = costs[^1];

        Table table = report.AddTable(
            "Explaining conflicts",
            $"The best of {RoundCount} new processes. `check` explains every cause; `bison -v` only lists the conflicts.",
            ["command", "CPU seconds", "against Bison"]);
        foreach ((string name, Cost cost) in names.Zip(costs))
        {
            table.AddRow(name, $"{cost.CpuSeconds:0.00}", $"{cost.CpuSeconds / bison.CpuSeconds:0.00}x");
        }
    }

    private static Command Check(string name)
    {
        // Unapproved conflicts give status 1. So does a grammar with a mistake, so the output must show an example too.
        Command check = Builds.Tool("check", RealGrammars.PathOf(name)) with { MaxExitStatus = 1 };
        bool showsExample = check.Run().Errors.Contains("Two parses of", StringComparison.Ordinal);
        return showsExample ? check : throw new BenchmarkException($"{check} showed no example.");
    }
}
