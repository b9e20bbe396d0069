using System.Text.RegularExpressions;

namespace Benchmarks.Suites;

/// <summary>How many conflicts are shown to be ambiguous, by us and by <c>bison -Wcounterexamples</c>, which takes minutes.</summary>
internal static class AmbiguousExamples
{
    public static void Run(Report report)
    {
        string awk = Paths.Corpus("awk");
        Command bison = Command.Installed("bison", "-Wcounterexamples", "-fno-caret", "-o", Paths.Scratch("generated/awk.c"), awk);

        // The tool explains each cause once. This test searches every conflict, and checks each example that it counts.
        string log = new Command("dotnet", "test", Paths.Source("tests/ParserBuild.Tests"), Builds.Analyzers,
            "--filter", "EveryConflictOfARealGrammar", "--logger", "console;verbosity=detailed").Run().Output;
        string[][] rows = [.. ((string[])["awk", "mcs", "mysql", "pascalabc"]).Select(name => OurRow(name, log))];

        long start = Environment.TickCount64;
        string examples = bison.Run().Errors;
        long seconds = (Environment.TickCount64 - start) / 1000;
        string conflicts = $"{Regex.Count(examples, @"(?m)^ +(Example|First example): ")}";
        report.Table("Ambiguous examples", $"Bison ran for {seconds} s. Its search stops by the clock, so it may find more on a faster machine.",
            ["search", "pairs of actions reported", "shown to be ambiguous"],
            [.. rows, ["`bison -Wcounterexamples`, awk", conflicts, $"{Regex.Count(examples, "(?m)^ +Example: ")}"]]);
    }

    private static string[] OurRow(string grammar, string log) => Regex.Match(log, $@"\b{grammar}: (\d+) of (\d+) are ambiguous") is { Success: true } counts
        ? [$"ParserBuild, {grammar}", counts.Groups[2].Value, counts.Groups[1].Value]
        : throw new BenchmarkException($"The test printed no count for {grammar}:\n{log}");
}
