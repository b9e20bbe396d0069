namespace Benchmarks.Suites;

/// <summary>What <c>%define lex.context parser</c> costs a grammar that is otherwise the same.</summary>
internal static class LexerContext
{
    private const int RoundCount = 15;

    // The same code can be a quarter slower in one process than in another, which is more than what is measured here.
    private const int ProcessCount = 5;

    private static Workload[] Workloads => [.. Workload.All, Workload.Lua];

    public static void Run(Report report)
    {
        Table table = report.AddTable(
            "A lexer that asks the parser",
            $"MB/s of `Parse`, without and with `%define lex.context parser`; the median of {ProcessCount} processes, "
                + $"each at its best of {RoundCount} rounds.",
            ["workload", "without", "with", "ratio", "allocated in a round"]);
        foreach (Workload workload in Workloads)
        {
            report.UnlessMissing(workload.Name, () =>
            {
                using Race race = Enter(workload, ProcessCount);
                string path = workload.Write(Workload.UsualBytes);
                race.WarmUp();
                Pass[] passes = race.Run(path, RoundCount);
                Pass without = Median(passes.Where((_, i) => i % 2 == 0));
                Pass with = Median(passes.Where((_, i) => i % 2 == 1));
                table.AddRow(workload.Name, Speed(without), Speed(with), $"{without.Seconds / with.Seconds:0.00}x", $"{with.AllocatedBytes:N0} B");

                string Speed(Pass pass) => $"{Workload.MegabytesOf(path) / pass.Seconds:0}";
            });
        }
    }

    /// <summary>Builds the parsers and compares their answers, but times nothing.</summary>
    public static void Verify()
    {
        using Race race = Enter(Workload.Pascal, processes: 1);
        race.Run(Workload.Pascal.Write(bytes: 200_000), rounds: 1);
    }

    private static Pass Median(IEnumerable<Pass> passes) => passes.OrderBy(pass => pass.Seconds).ElementAt(ProcessCount / 2);

    private static Race Enter(Workload workload, int processes)
    {
        WriteBoth("Json", File.ReadAllText(Paths.Source("benchmarks/Parsers/Ours/Json.y")));
        WriteBoth("Expr", File.ReadAllText(Paths.Source("benchmarks/Parsers/Ours/Expr.y")));
        WriteBoth("Pascal", PascalRecogniser.ForParserBuild);
        WriteBoth("Lua", File.ReadAllText(Paths.Source("samples/Lua/Lua.y")), File.ReadAllText(Paths.Source("samples/Lua/Lua.conflicts")));
        var without = new Entrant("without context", Builds.Worker("Context", workload.Key));
        var with = new Entrant("with context", Builds.Worker("Context", workload.Key, "context"));

        // They take turns, so that a moment in which the machine is fast favours neither.
        return new Race(workload, Enumerable.Range(0, 2 * processes).Select(i => i % 2 == 0 ? without : with));
    }

    private static void WriteBoth(string name, string grammar, string? approvals = null)
    {
        Paths.Write($"grammars/context/{name}.y", grammar);
        Paths.Write($"grammars/context/{name}InContext.y", $"%define lex.context parser\n{grammar}");
        if (approvals is null) return;
        Paths.Write($"grammars/context/{name}.conflicts", approvals);
        Paths.Write($"grammars/context/{name}InContext.conflicts", approvals);
    }
}
