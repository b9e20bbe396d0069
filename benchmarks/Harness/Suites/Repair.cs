namespace Benchmarks.Suites;

/// <summary>What repair makes of documents with one wrong token, and what it costs.</summary>
internal static class Repair
{
    private const int MutantCount = 3000;
    private const int LossCount = 1000;
    private const int RoundCount = 101;
    private const int CleanBytes = 1_000_000;

    // The documents of about 10 KB, which are those that are timed.
    private const int MinTimedLength = 7_000;
    private const int MaxTimedLength = 14_000;

    private static readonly Workload[] Workloads = [Workload.Lua, Workload.Pascal, Workload.Json];

    public static void Run(Report report)
    {
        Table table = report.AddTable(
            "Repair",
            $"Of {MutantCount:N0} mutations of one token, those that are not still valid; and of {LossCount:N0} that lose a closer "
                + "or a keyword. The time is the 99th percentile for a document of 10 KB, against ParserBuild's tree of a valid 1 MB.",
            ["workload", "parser", "a tree", "one error", "the loss is named", "time, ms", "against 1 MB"]);
        Table cost = report.AddTable(
            "Repair on valid input",
            $"The time for a tree with repair on, against that with it off; the best of {RoundCount} rounds.",
            ["workload", "ratio"]);
        foreach (Workload workload in Workloads)
        {
            report.UnlessMissing($"repair of {workload.Name}", () => AddRows(table, cost, workload, report));
        }
    }

    /// <summary>Checks that each mutant gets a tree, and an error if ANTLR finds one.</summary>
    public static void Verify(Report report)
    {
        foreach (Workload workload in Workloads)
        {
            report.UnlessMissing($"repair of {workload.Name}", () =>
            {
                Mutant[] mutants = [.. Mutant.OfAnyToken(workload, count: 60)];
                Diagnosis[][] all = [.. Entrants(workload, report).Select(entrant => Diagnose(entrant, workload, mutants))];
                bool ours = all[0].All(each => each.HasTree) && all[0].Any(each => each.Errors > 0);
                bool others = all.All(own => own.Zip(all[0]).All(pair => pair.First.Errors == 0 || pair.Second.Errors > 0));
                if (!ours || !others) throw new BenchmarkException($"A mutant of {workload.Name} got no tree, or no error.");
                Console.Error.WriteLine($"{all.Length} parsers agree on the mutants of {workload.Name}.");
            });
        }
    }

    private static void AddRows(Table table, Table cost, Workload workload, Report report)
    {
        List<Entrant> entrants = Entrants(workload, report);
        double secondsForMegabyte = TimeValidInput(cost, workload);

        Mutant[] mutants = [.. Mutant.OfAnyToken(workload, MutantCount), .. Mutant.WithoutCloserOrKeyword(workload, LossCount)];
        Diagnosis[][] all = [.. entrants.Select(entrant => Diagnose(entrant, workload, mutants))];
        ILookup<bool, int> invalid = Enumerable.Range(0, mutants.Length).Where(i => all[0][i].Errors > 0).ToLookup(i => i < MutantCount);
        foreach ((Entrant entrant, Diagnosis[] own) in entrants.Zip(all))
        {
            IEnumerable<int> timed = invalid[true].Where(i => mutants[i].Text.Length is >= MinTimedLength and <= MaxTimedLength);
            double[] times = [.. timed.Select(i => own[i].Seconds).Order()];
            double seconds = times[times.Length * 99 / 100];
            table.AddRow(
                workload.Name,
                entrant.Name,
                Share(invalid[true], i => own[i].HasTree),
                Share(invalid[true], i => own[i].Errors == 1),
                Share(invalid[false], i => own[i].FirstMessage.Contains($"'{mutants[i].Lost}'", StringComparison.Ordinal)),
                $"{seconds * 1000:0.0}",
                $"{seconds / secondsForMegabyte:0.00}x");
        }
    }

    /// <summary>Adds a row with what repair costs there, and returns the seconds for a tree of 1 MB.</summary>
    private static double TimeValidInput(Table table, Workload workload)
    {
        string[] documents = [.. workload.Documents(CleanBytes)];
        string on = workload.Write("repair-on", documents.Select(text => $"{text} "));
        string off = workload.Write("repair-off", documents.Select(text => $"{text}\t"));
        using var race = new Race(workload, [Ours(workload, "valid")]);
        race.WarmUp();
        double[][] seconds = Rounds.Interleave(RoundCount, [on, off], path => race.Workers[0].Parse(path).Seconds);
        table.AddRow(workload.Name, $"{seconds[0].Min() / seconds[1].Min():0.00}x");
        return seconds[0].Min() / Workload.MegabytesOf(on);
    }

    private static string Share(IEnumerable<int> mutants, Func<int, bool> holds) => $"{100.0 * mutants.Count(holds) / mutants.Count():0.0}%";

    private static Entrant Ours(Workload workload, string task)
    {
        Paths.Write("grammars/Pascal.y", PascalRecogniser.ForParserBuild);
        return new Entrant("ParserBuild", Builds.Worker("Repair", workload.Key, task));
    }

    private static List<Entrant> Entrants(Workload workload, Report report)
    {
        List<Entrant> entrants = [Ours(workload, "errors")];
        report.UnlessMissing("ANTLR", () => entrants.Add(new Entrant("ANTLR", Builds.Antlr(workload, "errors"))));
        return entrants;
    }

    private static Diagnosis[] Diagnose(Entrant entrant, Workload workload, Mutant[] mutants)
    {
        string path = workload.Write("mutants", mutants.Select(mutant => mutant.Text));
        using var worker = new WorkerProcess(entrant.Name, entrant.Command);
        return worker.Diagnose(path, mutants.Length);
    }
}
