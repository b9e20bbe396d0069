using System.Text.RegularExpressions;

namespace Benchmarks.Suites;

/// <summary>What our target adds to a build in which nothing has changed.</summary>
internal static class NoOpBuild
{
    private const string Sample = "samples/Calculator";
    private const int RoundCount = 5;

    public static void Run(Report report)
    {
        Builds.Project(Sample);
        string[] options = ["-c", "Release", "--no-restore", "--no-dependencies", "-tl:off", "-clp:PerformanceSummary"];
        var build = new Command("dotnet", ["build", Paths.Source(Sample), Builds.Analyzers, .. options]);
        double median = Enumerable.Range(0, RoundCount).Select(_ => Milliseconds(build)).Median();

        Table table = report.AddTable(
            "A build where nothing changed",
            $"The Calculator sample, by MSBuild's own performance summary; the median of {RoundCount} builds.",
            ["target", "milliseconds"]);
        table.AddRow("`GenerateParsers`", $"{median:0}");
    }

    private static double Milliseconds(Command build)
    {
        // The task has the same name as the target, so a second line in the summary means that the task ran.
        MatchCollection lines = Regex.Matches(build.Run().Output, @"(\d+) ms +(?:[\w.]+\.)?GenerateParsers ");
        if (lines.Count != 1) throw new BenchmarkException($"{build} did not run the target GenerateParsers without its task.");
        return double.Parse(lines[0].Groups[1].Value, null);
    }
}
