namespace Benchmarks.Suites;

/// <summary>The first parse of a tiny input in a new process: loading, compiling and making the parser, but not starting .NET.</summary>
internal static class Startup
{
    private const int RoundCount = 7;

    public static void Run(Report report)
    {
        List<string[]> rows = [];
        foreach (Contender contender in Contenders.All.Where(contender => contender.IsManaged))
        {
            report.UnlessMissing(contender.Name, () =>
            {
                Dictionary<Workload, double> times = contender.Workloads.Zip(Rounds.Interleave(RoundCount, contender.Workloads, workload => Milliseconds(contender, workload)))
                    .ToDictionary(pair => pair.First, pair => pair.Second.Median());
                rows.Add([contender.Name, .. Workload.All.Select(workload => times.TryGetValue(workload, out double time) ? $"{time:0.0}" : "")]);
                if (contender == Contenders.Ours) report.Measure("first parse in a new process, the slowest workload", times.Values.Max(), new Target(5, 15, "0.0 ms"));
            });
        }

        report.Table("First parse", $"CPU milliseconds for a tiny input, JIT included; the median of {RoundCount} new processes.",
            ["parser", .. Workload.All.Select(workload => workload.Name)], rows);
    }

    private static double Milliseconds(Contender contender, Workload workload)
    {
        using var worker = new WorkerProcess(contender.Name, contender.Build(workload));
        return worker.Parse(workload.Write("tiny", [workload.Tiny])).Seconds * 1000;
    }
}
