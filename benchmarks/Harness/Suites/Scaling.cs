namespace Benchmarks.Suites;

/// <summary>Whether time and memory grow in step with the input.</summary>
internal static class Scaling
{
    public static void Run(Report report) => report.Table(
        "From 10 MB to 100 MB", "ParserBuild alone. The process holds the input as bytes and as a string, which is 3 MB for each MB.",
        ["workload", "input, MB", "MB/s", "bytes allocated", "peak of the process, MB"], Workload.All.SelectMany(Rows));

    private static IEnumerable<string[]> Rows(Workload workload)
    {
        using var race = new Race(workload, [(Contenders.Ours.Name, Contenders.Ours.Build(workload))]);
        race.WarmUp();
        foreach (int bytes in (int[])[Workload.UsualBytes, 10 * Workload.UsualBytes])
        {
            string path = workload.Write(bytes);
            double megabytes = Workload.MegabytesOf(path);
            Pass pass = race.Run(path, rounds: 5)[0];
            File.Delete(path);
            yield return [workload.Name, $"{megabytes:0}", $"{megabytes / pass.Seconds:0}", $"{pass.AllocatedBytes}", $"{race.Workers[0].PeakMegabytes:0}"];
        }
    }
}
