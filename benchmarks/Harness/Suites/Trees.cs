namespace Benchmarks.Suites;

/// <summary>The time and the memory that syntax trees take.</summary>
internal static class Trees
{
    private const int RoundCount = 15;
    private const string Walk = "ParserBuild, `Walk()`";
    private const string Objects = "ParserBuild, an object for each node";

    public static void Run(Report report)
    {
        Table table = report.AddTable(
            "Trees",
            $"Building a tree and visiting all of it; the best of {RoundCount} rounds. The ratio is to the fastest peer. "
                + "Bytes are those allocated, for each node of ParserBuild's tree.",
            ["workload", "parser", "MB/s", "ratio", "bytes for a node"]);
        foreach (Workload workload in (Workload[])[Workload.Json, Workload.Lua, Workload.Sql])
        {
            report.UnlessMissing($"trees of {workload.Name}", () => AddRows(table, workload, report));
        }

        AddScaling(report);
    }

    /// <summary>Builds the parsers that need no outside grammar and compares their answers, but times nothing.</summary>
    public static void Verify(Report report)
    {
        foreach (Workload workload in (Workload[])[Workload.Json, Workload.Lua])
        {
            report.UnlessMissing($"trees of {workload.Name}", () =>
            {
                using var race = new Race(workload, [.. Ours(workload), .. Peers(workload, report)]);
                race.Run(workload.Write(bytes: 200_000), rounds: 1);
                race.CheckRejections();
                Console.Error.WriteLine($"{race.Workers.Count} trees agree on {workload.Name}.");
            });
        }
    }

    private static void AddRows(Table table, Workload workload, Report report)
    {
        string path = workload.Write(Workload.UsualBytes);
        Entrant[] ours = Ours(workload);
        using var race = new Race(workload, [.. ours, .. Peers(workload, report)]);
        race.WarmUp();
        Pass[] passes = race.Run(path, RoundCount);
        race.CheckRejections();

        double nodes = CountNodes(workload, path);
        double fastestPeer = passes.Skip(ours.Length).Select(pass => pass.Seconds).DefaultIfEmpty(double.NaN).Min();
        foreach ((WorkerProcess worker, Pass pass) in race.Workers.Zip(passes))
        {
            string speed = $"{Workload.MegabytesOf(path) / pass.Seconds:0.#}";
            string size = pass.AllocatedBytes < nodes ? "" : $"{pass.AllocatedBytes / nodes:0.#}";
            table.AddRow(workload.Name, worker.Name, speed, $"{fastestPeer / pass.Seconds:0.00}x", size);
        }
    }

    private static void AddScaling(Report report)
    {
        Table table = report.AddTable(
            "Trees from 10 MB to 100 MB", "JSON, built and walked.", ["input, MB", "MB/s", "MB allocated"]);
        using var race = new Race(Workload.Json, [Ours(Workload.Json)[0]]);
        race.WarmUp();
        foreach (int bytes in (int[])[Workload.UsualBytes, 10 * Workload.UsualBytes])
        {
            string path = Workload.Json.Write(bytes);
            double megabytes = Workload.MegabytesOf(path);
            Pass pass = race.Run(path, rounds: 5)[0];
            File.Delete(path);
            table.AddRow($"{megabytes:0}", $"{megabytes / pass.Seconds:0}", $"{pass.AllocatedBytes / 1e6:0}");
        }
    }

    private static Entrant[] Ours(Workload workload) => workload == Workload.Sql
        ? [new("ParserBuild, building only", Builds.Worker("Sql", "build"))]
        : [new(Walk, Builds.Worker("Trees", workload.Key, "walk")), new(Objects, Builds.Worker("Trees", workload.Key, "objects"))];

    private static List<Entrant> Peers(Workload workload, Report report)
    {
        List<Entrant> peers = [];
        if (workload == Workload.Json) Add("`JsonDocument`", () => Builds.Worker("Libraries", "document", "json"));
        if (workload == Workload.Sql) Add("Bison + `flex -Cf`, with no tree", () => Builds.BisonAndFlex(workload));
        if (workload == Workload.Lua) Add("ANTLR", () => Builds.Antlr(workload));
        if (workload == Workload.Lua) Add("tree-sitter, building only", Builds.TreeSitterForLua);
        return peers;

        void Add(string name, Func<Command> build) => report.UnlessMissing(name, () => peers.Add(new Entrant(name, build())));
    }

    /// <summary>The input is one document, so the checksum is the worker's answer itself.</summary>
    private static long CountNodes(Workload workload, string path)
    {
        Command counter = workload == Workload.Sql ? Builds.Worker("Sql", "size") : Builds.Worker("Trees", workload.Key, "size");
        using var worker = new WorkerProcess("the count of nodes", counter);
        return worker.Parse(path).Checksum;
    }
}
