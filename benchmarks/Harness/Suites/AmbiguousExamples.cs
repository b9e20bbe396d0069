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
        Paths.Write("generated/awk.examples", examples);

        // One report of Bison's covers all the tokens on which the same two rules conflict in a state.
        (int Pairs, bool IsAmbiguous)[] reports =
        [
            .. Regex.Matches(examples, @"(?s)conflict on tokens? ([^\n]*) \[-Wcounterexamples\].*?\n +(Example|First example): ")
                .Select(match => (match.Groups[1].Value.Split(", ").Length, match.Groups[2].Value == "Example")),
        ];
        report.Table("Ambiguous examples",
            $"Bison ran for {seconds} s. Its search stops by the clock, so it may find more on a faster machine.\nIt counts a shift once for each item that makes it, and so has more pairs.",
            ["search", "pairs of actions", "shown to be ambiguous"],
            [.. rows, ["`bison -Wcounterexamples`, awk", $"{reports.Sum(one => one.Pairs)}", $"{reports.Where(one => one.IsAmbiguous).Sum(one => one.Pairs)}"]]);
    }

    private static string[] OurRow(string grammar, string log) => Regex.Match(log, $@"\b{grammar}: (\d+) of (\d+) are ambiguous") is { Success: true } counts
        ? [$"ParserBuild, {grammar}", counts.Groups[2].Value, counts.Groups[1].Value]
        : throw new BenchmarkException($"The test printed no count for {grammar}:\n{log}");
}
