namespace Benchmarks.Suites;

/// <summary>Whether a parser's time and memory grow in step with the input.</summary>
internal static class Scaling
{
    private const int RoundCount = 5;

    public static void Run(Report report)
    {
        Table table = report.AddTable(
            "From 10 MB to 100 MB",
            "ParserBuild alone. The process holds the input as bytes and as a string, which is 3 MB for each MB.",
            ["workload", "input, MB", "MB/s", "bytes allocated", "peak of the process, MB"]);
        foreach (Workload workload in Workload.All) AddRows(table, workload);
    }

    private static void AddRows(Table table, Workload workload)
    {
        using var race = new Race(workload, [Contenders.Ours.Enter(workload)]);
        race.WarmUp();
        foreach (int bytes in (int[])[Workload.UsualBytes, 10 * Workload.UsualBytes])
        {
            string path = workload.Write(bytes);
            double megabytes = Workload.MegabytesOf(path);
            Pass pass = race.Run(path, RoundCount)[0];
            File.Delete(path);

            double speed = megabytes / pass.Seconds, peak = race.Workers[0].PeakMegabytes;
            table.AddRow(workload.Name, $"{megabytes:0}", $"{speed:0}", $"{pass.AllocatedBytes}", $"{peak:0}");
        }
    }
}
