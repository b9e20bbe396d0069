namespace Benchmarks.Suites;

/// <summary>The JIT gives up optimising a very large method. A large grammar must not have one.</summary>
internal static class Cliffs
{
    public static void Run(Report report)
    {
        Paths.Write("grammars/ManyActions.y", LargeGrammars.ManyActions);
        Paths.Write("grammars/ManyKeywords.y", LargeGrammars.ManyKeywords);
        report.Table("Large grammars",
            "Each against the small grammar on the same input. The methods are those in the JIT's own summary, with tiering off,\nafter an input that uses every action or keyword.",
            ["grammar", "small, MB/s", "large, MB/s", "ratio", "methods compiled", "as MinOpts"],
            [
                Row($"E with {LargeGrammars.ActionCount:N0} more actions", Workload.Expr, LargeGrammars.UseOfEveryAction, report),
                Row($"Pascal with {LargeGrammars.KeywordCount} more keywords", Workload.Pascal, LargeGrammars.UseOfEveryKeyword, report),
            ]);
    }

    private static string[] Row(string name, Workload workload, string useOfEverything, Report report)
    {
        Command large = Builds.Worker("Large", workload.Key);
        using var race = new Race(workload, [(Contenders.Ours.Name, Contenders.Ours.Build(workload)), (name, large)]);
        string path = workload.Write(Workload.UsualBytes);
        race.WarmUp();
        double[] speeds = [.. race.Run(path, rounds: 11).Select(pass => Workload.MegabytesOf(path) / pass.Seconds)];

        string[] methods = CompiledMethods(name, large, workload.Write("everything", [useOfEverything]));
        int unoptimised = methods.Count(method => method.Contains("MinOpts", StringComparison.Ordinal));
        report.Measure($"methods left unoptimised in {name}", unoptimised, new Target(0, 0, "0"));
        return [name, $"{speeds[0]:0}", $"{speeds[1]:0}", $"{speeds[1] / speeds[0]:0.00}", $"{methods.Length:N0}", $"{unoptimised}"];
    }

    /// <summary>Without static constructors, which run once and are never optimised.</summary>
    private static string[] CompiledMethods(string name, Command parser, string input)
    {
        string log = Paths.Scratch($"jit-{Path.GetFileName(input)}.txt");
        File.Delete(log);
        Command logged = parser with { Variables = [("DOTNET_TieredCompilation", "0"), ("DOTNET_JitDisasmSummary", "1"), ("DOTNET_JitStdOutFile", log)] };
        using (var worker = new WorkerProcess(name, logged)) worker.Parse(input);

        string[] methods = [.. File.ReadLines(log).Where(line => line.Contains("JIT compiled", StringComparison.Ordinal) && !line.Contains(":.cctor(", StringComparison.Ordinal))];
        return methods.Any(method => method.Contains("Benchmarks.Many", StringComparison.Ordinal)) ? methods : throw new BenchmarkException($"{log} names no method of the parser.");
    }
}
