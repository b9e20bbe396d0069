namespace Benchmarks.Suites;

internal static class GeneratorGrowth
{
    public static void Run(Report report) => report.Table(
        "The generator's growth", "A generated command language; `parserbuild generate` in a new process, beside `bison -v`.",
        ["rules", "CPU seconds", "peak, MB", "Bison, CPU seconds", "Bison, peak, MB"], [Row(300, rounds: 3), Row(3000, rounds: 3), Row(30_000, rounds: 1)]);

    private static string[] Row(int rules, int rounds)
    {
        string grammar = Paths.Write($"growth/Rules{rules}.y", LargeGrammars.WithRules(rules));
        Cost[] costs = Cost.Of(rounds, GeneratorSpeed.Generate(grammar), GeneratorSpeed.Bison(grammar));
        return [$"{rules:N0}", .. costs.SelectMany(cost => (string[])[$"{cost.CpuSeconds:0.00}", $"{cost.PeakMegabytes:0}"])];
    }
}
