using System.Globalization;
using ParserBuild.Fuzz.Targets;
using SharpFuzz;

namespace ParserBuild.Fuzz;

/// <summary>The three steps of <c>fuzz/run</c>.</summary>
internal static class Program
{
    // While code is still being compiled, every input is slow.
    private const int RunsToWarmUp = 300;

    // A slow input is set aside before AFL++ would kill the process, and the replay decides whether it hangs.
    private static readonly TimeSpan PatienceInFuzzing = TimeSpan.FromSeconds(3);

    // In processor time, so that a busy machine makes no finding.
    private static readonly TimeSpan PatienceInReplay = TimeSpan.FromSeconds(20);

    private static int Main(string[] args)
    {
        FuzzTarget? target = args.Length < 2 ? null : FuzzTarget.Named(args[1]);
        switch (args)
        {
            case ["seed", _, string folder] when target is not null:
                WriteSeeds(target, folder);
                return 0;
            case ["fuzz", _] when target is not null:
                Fuzz(target);
                return 0;
            case ["replay", _, .. string[] files] when target is not null:
                return Replay(target, files) ? 0 : 1;
            default:
                Console.Error.WriteLine($"Usage: seed TARGET FOLDER | fuzz TARGET | replay TARGET FILE...\nTargets: {string.Join(' ', FuzzTarget.All.Select(known => known.Name))}");
                return 2;
        }
    }

    private static void WriteSeeds(FuzzTarget target, string folder)
    {
        string seeds = Directory.CreateDirectory(Path.Combine(folder, "seeds")).FullName;
        foreach ((int index, byte[] seed) in target.Seeds().Index()) File.WriteAllBytes(Path.Combine(seeds, index.ToString("D4", CultureInfo.InvariantCulture)), seed);
        File.WriteAllLines(Path.Combine(folder, "dictionary"), target.Words().Select(word => $"\"{string.Concat(word.Select(code => $"\\x{code:x2}"))}\""));
    }

    private static void Fuzz(FuzzTarget target)
    {
        long runs = 0;
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            using var patience = new CancellationTokenSource(++runs < RunsToWarmUp ? Timeout.InfiniteTimeSpan : PatienceInFuzzing);
            target.Run(input.ToArray(), patience.Token);
        });
    }

    /// <summary>Prints each different failure once, with the smallest input that shows it.</summary>
    private static bool Replay(FuzzTarget target, string[] files)
    {
        HashSet<string> places = [];
        foreach (string file in files.OrderBy(file => new FileInfo(file).Length))
        {
            TimeSpan limit = Environment.CpuUsage.TotalTime + PatienceInReplay;
            Task run = Task.Run(() => target.Run(File.ReadAllBytes(file), CancellationToken.None));
            while (Task.WaitAny([run], TimeSpan.FromSeconds(1)) < 0)
            {
                if (Environment.CpuUsage.TotalTime < limit) continue;
                Console.WriteLine($"{file}\nIt hangs.");
                return false;
            }

            if (run.Exception?.InnerException is not { } fault) continue;
            string? place = fault.StackTrace?.Split('\n').FirstOrDefault(frame => frame.Contains("ParserBuild", StringComparison.Ordinal) && !frame.Contains("Require(", StringComparison.Ordinal));
            if (places.Add($"{fault.GetType()} {place}")) Console.WriteLine($"{file}\n{fault}\n");
        }

        return places.Count == 0;
    }
}
