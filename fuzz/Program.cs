using System.Globalization;
using ParserBuild.Fuzz.Targets;
using SharpFuzz;

namespace ParserBuild.Fuzz;

/// <summary>
/// The three steps of <c>fuzz/run</c>: <c>seed</c> writes the first inputs, <c>fuzz</c> runs inputs for AFL++, and
/// <c>replay</c> runs those that AFL++ saved and prints the failures.
/// </summary>
internal static class Program
{
    // The first runs have no time limit, because every input is slow while the JIT is still at work.
    private const int RunsToWarmUp = 300;

    // A slow input is cancelled and saved before AFL++ would kill the process. The replay decides whether it hangs.
    private static readonly TimeSpan MaxTimeInFuzzing = TimeSpan.FromSeconds(3);

    // This is processor time, so that a busy machine does not make an input seem to hang.
    private static readonly TimeSpan MaxTimeInReplay = TimeSpan.FromSeconds(20);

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
                Console.Error.WriteLine("Usage: seed TARGET FOLDER | fuzz TARGET | replay TARGET FILE...");
                Console.Error.WriteLine($"Targets: {string.Join(' ', FuzzTarget.All.Select(known => known.Name))}");
                return 2;
        }
    }

    private static void WriteSeeds(FuzzTarget target, string folder)
    {
        string seeds = Directory.CreateDirectory(Path.Combine(folder, "seeds")).FullName;
        foreach ((int index, byte[] seed) in target.Seeds().Index())
        {
            File.WriteAllBytes(Path.Combine(seeds, index.ToString("D4", CultureInfo.InvariantCulture)), seed);
        }

        File.WriteAllLines(Path.Combine(folder, "dictionary"), target.Words().Select(DictionaryEntry));
    }

    private static string DictionaryEntry(byte[] word) => $"\"{string.Concat(word.Select(code => $"\\x{code:x2}"))}\"";

    private static void Fuzz(FuzzTarget target)
    {
        long runs = 0;
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            runs++;
            using var timeout = new CancellationTokenSource(runs < RunsToWarmUp ? Timeout.InfiniteTimeSpan : MaxTimeInFuzzing);
            target.Run(input.ToArray(), timeout.Token);
        });
    }

    /// <summary>Prints each different failure once, with the smallest input that shows it.</summary>
    private static bool Replay(FuzzTarget target, string[] files)
    {
        HashSet<string> places = [];
        foreach (string file in files.OrderBy(file => new FileInfo(file).Length))
        {
            TimeSpan limit = Environment.CpuUsage.TotalTime + MaxTimeInReplay;
            Task run = Task.Run(() => target.Run(File.ReadAllBytes(file), CancellationToken.None));
            while (Task.WaitAny([run], TimeSpan.FromSeconds(1)) < 0)
            {
                if (Environment.CpuUsage.TotalTime < limit) continue;
                Console.WriteLine($"{file}\nIt hangs.");
                return false;
            }

            if (run.Exception?.InnerException is not { } fault) continue;
            if (places.Add($"{fault.GetType()} {PlaceOf(fault)}")) Console.WriteLine($"{file}\n{fault}\n");
        }

        return places.Count == 0;
    }

    /// <summary>The innermost frame of our own code, other than Require, where every failed check throws.</summary>
    private static string? PlaceOf(Exception fault) => fault.StackTrace?.Split('\n').FirstOrDefault(frame =>
        frame.Contains("ParserBuild", StringComparison.Ordinal) && !frame.Contains("Require(", StringComparison.Ordinal));
}
