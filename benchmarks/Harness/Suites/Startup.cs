namespace Benchmarks.Suites;

/// <summary>
/// The first parse of a tiny input in a new process. It includes loading, compiling and making the parser, but not
/// starting .NET.
/// </summary>
internal static class Startup
{
    private const int RoundCount = 7;

    public static void Run(Report report)
    {
        Table table = report.AddTable(
            "First parse",
            $"CPU milliseconds for a tiny input, JIT included; the median of {RoundCount} new processes.",
            ["parser", .. Workload.All.Select(workload => workload.Name)]);
        foreach (Contender contender in Contenders.All.Where(contender => contender.IsManaged))
        {
            report.UnlessMissing(contender.Name, () => AddRow(table, contender));
        }
    }

    private static void AddRow(Table table, Contender contender)
    {
        double[][] times = Rounds.Interleave(RoundCount, contender.Workloads, workload => Milliseconds(contender, workload));
        table.AddRow([contender.Name, .. Workload.All.Select(Cell)]);

        string Cell(Workload workload)
        {
            int index = Array.IndexOf(contender.Workloads, workload);
            return index < 0 ? "" : $"{times[index].Median():0.0}";
        }
    }

    private static double Milliseconds(Contender contender, Workload workload)
    {
        using var worker = new WorkerProcess(contender.Name, contender.Build(workload));
        return worker.Parse(workload.Write("tiny", [workload.Tiny])).Seconds * 1000;
    }
}
