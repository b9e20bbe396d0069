namespace Benchmarks.Suites;

/// <summary>The time to explain the conflicts of real grammars, against the time that Bison takes only to list MySQL's.</summary>
internal static class CheckSpeed
{
    private const int RoundCount = 3;

    private static readonly string[] Grammars = ["awk", "mcs", "mysql", "pascalabc"];

    public static void Run(Report report)
    {
        Command[] checks = [.. Grammars.Select(Check)];
        Cost[] costs = Cost.Of(RoundCount, [.. checks, GeneratorSpeed.Bison(Paths.Corpus("mysql"))]);
        string[] names = [.. Grammars.Select(name => $"`parserbuild check {name}.y`"), "`bison -v mysql.y`"];
        report.Measure("`check` on four real grammars, the slowest, against `bison -v` on MySQL", costs[..^1].Max(cost => cost.CpuSeconds) / costs[^1].CpuSeconds, new Target(10, 10, "0.0x"));
        report.Table("Explaining conflicts", $"Each in a new process, the best of {RoundCount}. `check` explains every cause; `bison -v` only lists the conflicts.",
            ["command", "CPU seconds", "against Bison"],
            names.Zip(costs, (name, cost) => (string[])[name, $"{cost.CpuSeconds:0.00}", $"{cost.CpuSeconds / costs[^1].CpuSeconds:0.00}x"]));
    }

    private static Command Check(string name)
    {
        // Unapproved conflicts make the status 1, as a grammar that could not be read would.
        Command check = Builds.Tool("check", Paths.Corpus(name)) with { WorstStatus = 1 };
        return check.Run().Errors.Contains("Two parses of", StringComparison.Ordinal) ? check : throw new BenchmarkException($"{check} showed no example.");
    }
}
