namespace Benchmarks.Suites;

/// <summary>
/// Looks for a sudden loss of speed in the parsers of large grammars. The JIT does not optimise a very large method
/// (it calls that MinOpts), so generated code must not have one.
/// </summary>
internal static class Cliffs
{
    private const int RoundCount = 11;

    private const string Caption = """
        Each large grammar runs beside the small one that it extends, on the same input. The methods are counted in the
        JIT's own summary, with tiering off, after an input that uses every action or keyword.
        """;

    public static void Run(Report report)
    {
        Paths.Write("grammars/ManyActions.y", LargeGrammars.ManyActions);
        Paths.Write("grammars/ManyKeywords.y", LargeGrammars.ManyKeywords);
        Table table = report.AddTable(
            "Large grammars",
            Caption,
            ["grammar", "small, MB/s", "large, MB/s", "ratio", "methods compiled", "left unoptimised"]);

        string manyActions = $"arithmetic with {LargeGrammars.ActionCount:N0} more actions";
        string manyKeywords = $"Pascal with {LargeGrammars.KeywordCount} more keywords";
        AddRow(table, manyActions, Workload.Expr, LargeGrammars.UseOfEveryAction);
        AddRow(table, manyKeywords, Workload.Pascal, LargeGrammars.UseOfEveryKeyword);
    }

    private static void AddRow(Table table, string name, Workload workload, string useOfEverything)
    {
        Command largeParser = Builds.Worker("Large", workload.Key);
        using var race = new Race(workload, [Contenders.Ours.Enter(workload), new Entrant(name, largeParser)]);
        string path = workload.Write(Workload.UsualBytes);
        race.WarmUp();
        Pass[] passes = race.Run(path, RoundCount);
        double small = Workload.MegabytesOf(path) / passes[0].Seconds;
        double large = Workload.MegabytesOf(path) / passes[1].Seconds;

        string[] methods = CompiledMethods(name, largeParser, workload.Write("everything", [useOfEverything]));
        int unoptimised = methods.Count(method => method.Contains("MinOpts", StringComparison.Ordinal));
        table.AddRow(name, $"{small:0}", $"{large:0}", $"{large / small:0.00}", $"{methods.Length:N0}", $"{unoptimised}");
    }

    /// <summary>The JIT's line for each method that it compiled during one parse.</summary>
    private static string[] CompiledMethods(string name, Command parser, string input)
    {
        string log = Paths.Scratch($"jit-{Path.GetFileName(input)}.txt");
        File.Delete(log);
        Command logged = parser with
        {
            Variables = [("DOTNET_TieredCompilation", "0"), ("DOTNET_JitDisasmSummary", "1"), ("DOTNET_JitStdOutFile", log)],
        };
        using (var worker = new WorkerProcess(name, logged)) worker.Parse(input);

        string[] methods = [.. File.ReadLines(log).Where(IsCounted)];
        bool namesParser = methods.Any(method => method.Contains("Benchmarks.Many", StringComparison.Ordinal));
        return namesParser ? methods : throw new BenchmarkException($"{log} names no method of the parser.");
    }

    // Static constructors are left out, since they run once and are never optimised.
    private static bool IsCounted(string line) =>
        line.Contains("JIT compiled", StringComparison.Ordinal) && !line.Contains(":.cctor(", StringComparison.Ordinal);
}
