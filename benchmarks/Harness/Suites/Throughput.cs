namespace Benchmarks.Suites;

/// <summary>Every contender, warm, on 10 MB of each workload.</summary>
internal static class Throughput
{
    private const int RoundCount = 15;

    private static readonly Dictionary<Workload, Target> Targets = new()
    {
        [Workload.Json] = new(3.3, 2.5, "0.00x"),
        [Workload.Expr] = new(1.9, 1.4, "0.00x"),
        [Workload.Pascal] = new(2, 1.3, "0.00x"),
    };

    public static void Run(Report report)
    {
        Dictionary<(string Contender, Workload), string> speeds = [];
        Dictionary<(string Contender, Workload), long> allocations = [];
        foreach (Workload workload in Workload.All)
        {
            using var race = new Race(workload, Entrants(workload, report));
            string path = workload.Write(Workload.UsualBytes);
            race.WarmUp();
            var passes = race.Workers.Select(worker => worker.Name).Zip(race.Run(path, RoundCount)).ToDictionary();
            race.CheckRejections();

            double? baseline = passes.GetValueOrDefault(Contenders.Baseline.Name)?.Seconds;
            foreach (var (name, pass) in passes)
            {
                speeds[(name, workload)] = $"{Workload.MegabytesOf(path) / pass.Seconds:0}" + (baseline is null ? "" : $" ({baseline / pass.Seconds:0.00}x)");
                allocations[(name, workload)] = pass.AllocatedBytes;
            }

            if (baseline / passes[Contenders.Ours.Name].Seconds is { } ratio) report.Measure($"{workload.Name}, throughput against Bison + flex", ratio, Targets[workload]);
            if (passes.GetValueOrDefault(Contenders.Scannerless.Name)?.Seconds / baseline is { } share)
            {
                report.Measure($"scannerless {workload.Name}, as a share of Bison + flex's time", share, new Target(1.2, 3, "0.00"));
            }
        }

        report.Measure("bytes allocated by a warm parse", Workload.All.Max(workload => allocations[(Contenders.Ours.Name, workload)]), new Target(0, 0, "0"));
        report.Table("Throughput", $"MB/s, and the ratio to Bison + flex; the best of {RoundCount} rounds.",
            ["parser", .. Workload.All.Select(workload => workload.Name), "allocated in a round"],
            Contenders.All.Where(contender => speeds.ContainsKey((contender.Name, contender.Workloads[0]))).Select(Row));

        string[] Row(Contender contender) =>
        [
            contender.Name,
            .. Workload.All.Select(workload => speeds.GetValueOrDefault((contender.Name, workload), "")),
            contender.IsManaged ? string.Join(", ", contender.Workloads.Select(workload => Size(allocations[(contender.Name, workload)]))) : "",
        ];
    }

    /// <summary>Builds every contender and compares their answers, but times nothing.</summary>
    public static void Verify(Report report)
    {
        foreach (Workload workload in Workload.All)
        {
            using var race = new Race(workload, Entrants(workload, report));
            race.Run(workload.Write(bytes: 200_000), rounds: 1);
            race.CheckRejections();
            Console.Error.WriteLine($"{race.Workers.Count} parsers agree on {workload.Name}.");
        }
    }

    private static List<(string, Command)> Entrants(Workload workload, Report report)
    {
        List<(string, Command)> entrants = [];
        foreach (Contender contender in Contenders.All.Where(contender => contender.Workloads.Contains(workload)))
        {
            report.UnlessMissing(contender.Name, () => entrants.Add((contender.Name, contender.Build(workload))));
        }

        return entrants;
    }

    private static string Size(long bytes) => bytes < 100_000 ? $"{bytes:N0} B" : $"{bytes / 1e6:0.#} MB";
}
