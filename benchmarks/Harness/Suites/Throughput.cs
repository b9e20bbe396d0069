namespace Benchmarks.Suites;

/// <summary>Every contender, warm, on 10 MB of each workload.</summary>
internal static class Throughput
{
    private const int RoundCount = 15;

    public static void Run(Report report)
    {
        Dictionary<Workload, Outcome> outcomes = Workload.All.ToDictionary(workload => workload, Measure);
        Table table = report.AddTable(
            "Throughput",
            $"MB/s, and the ratio to Bison + flex; the best of {RoundCount} rounds.",
            ["parser", .. Workload.All.Select(workload => workload.Name), "allocated in a round"]);
        foreach (Contender contender in Contenders.All)
        {
            bool wasSkipped = contender.Workloads.Any(workload => !outcomes[workload].Passes.ContainsKey(contender.Name));
            if (wasSkipped) continue;

            IEnumerable<string> speeds = Workload.All.Select(workload => outcomes[workload].SpeedOf(contender));
            IEnumerable<string> sizes = contender.Workloads.Select(workload => outcomes[workload].AllocationOf(contender));
            table.AddRow([contender.Name, .. speeds, contender.IsManaged ? string.Join(", ", sizes) : ""]);
        }

        Outcome Measure(Workload workload)
        {
            using var race = new Race(workload, Entrants(workload, report));
            string path = workload.Write(Workload.UsualBytes);
            race.WarmUp();
            var passes = race.Workers.Select(worker => worker.Name).Zip(race.Run(path, RoundCount)).ToDictionary();
            race.CheckRejections();
            return new Outcome(Workload.MegabytesOf(path), passes);
        }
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

        Trees.Verify(report);
        Repair.Verify(report);
        LexerContext.Verify();
    }

    private static List<Entrant> Entrants(Workload workload, Report report)
    {
        List<Entrant> entrants = [];
        foreach (Contender contender in Contenders.All.Where(contender => contender.Workloads.Contains(workload)))
        {
            report.UnlessMissing(contender.Name, () => entrants.Add(contender.Enter(workload)));
        }

        return entrants;
    }

    /// <summary>The race on one workload: the size of the input, and each contender's best pass by its name.</summary>
    private sealed record Outcome(double Megabytes, Dictionary<string, Pass> Passes)
    {
        public string SpeedOf(Contender contender)
        {
            if (!Passes.TryGetValue(contender.Name, out Pass? pass)) return "";
            string speed = $"{Megabytes / pass.Seconds:0}";
            Pass? baseline = Passes.GetValueOrDefault(Contenders.Baseline.Name);
            return baseline is null ? speed : $"{speed} ({baseline.Seconds / pass.Seconds:0.00}x)";
        }

        public string AllocationOf(Contender contender)
        {
            long bytes = Passes[contender.Name].AllocatedBytes;
            return bytes < 100_000 ? $"{bytes:N0} B" : $"{bytes / 1e6:0.#} MB";
        }
    }
}
