namespace Benchmarks.Suites;

/// <summary>How the generator's time and memory grow with the number of rules.</summary>
internal static class GeneratorGrowth
{
    public static void Run(Report report)
    {
        Table table = report.AddTable(
            "The generator's growth",
            "`parserbuild generate` beside `bison -v`, each in a new process, on a synthetic command language.",
            ["rules", "CPU seconds", "peak, MB", "Bison, CPU seconds", "Bison, peak, MB"]);
        AddRow(table, 300, rounds: 3);
        AddRow(table, 3000, rounds: 3);
        AddRow(table, 30_000, rounds: 1);
    }

    private static void AddRow(Table table, int rules, int rounds)
    {
        string grammar = Paths.Write($"growth/Rules{rules}.y", LargeGrammars.WithRules(rules));
        Cost[] costs = Cost.Of(rounds, GeneratorSpeed.Generate(grammar), GeneratorSpeed.Bison(grammar));
        table.AddRow([$"{rules:N0}", .. costs.SelectMany(Cells)]);
    }

    private static string[] Cells(Cost cost) => [$"{cost.CpuSeconds:0.00}", $"{cost.PeakMegabytes:0}"];
}
