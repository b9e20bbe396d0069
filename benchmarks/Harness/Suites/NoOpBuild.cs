using System.Text.RegularExpressions;

namespace Benchmarks.Suites;

/// <summary>What our target adds to a build of the Calculator sample in which nothing has changed, by MSBuild's own summary.</summary>
internal static class NoOpBuild
{
    private const string Sample = "samples/Calculator";

    public static void Run(Report report)
    {
        Builds.Project(Sample);
        var build = new Command("dotnet", "build", Paths.Source(Sample), "-c", "Release", Builds.Analyzers, "--no-restore", "--no-dependencies", "-tl:off", "-clp:PerformanceSummary");
        report.Measure("our targets in a build where nothing changed", Enumerable.Range(0, 5).Select(_ => Milliseconds(build)).Median(), new Target(10, 25, "0 ms"));
    }

    // The task has the target's name, so a second line means that it ran.
    private static double Milliseconds(Command build) => Regex.Matches(build.Run().Output, @"(\d+) ms +(?:[\w.]+\.)?GenerateParsers ") is [Match target]
        ? double.Parse(target.Groups[1].Value, null)
        : throw new BenchmarkException($"{build} did not run the target GenerateParsers without its task.");
}
