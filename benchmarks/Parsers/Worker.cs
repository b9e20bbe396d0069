using System.Diagnostics;
using System.Text;

namespace Benchmarks;

/// <summary>
/// The process around one parser. For each path on standard input it parses that file's documents, each ended by two NULs,
/// and answers with a line: checksum, documents rejected, CPU nanoseconds, bytes allocated. Bison/worker.h is the same in C.
/// </summary>
internal static class Worker
{
    /// <summary>What a parser returns for a document with a syntax error.</summary>
    public const long Rejected = long.MinValue;

    public static void Serve(Func<string, long> parse) => Serve(bytes => Encoding.UTF8.GetString(bytes.Span), parse);

    public static void Serve<T>(Func<ReadOnlyMemory<byte>, T> decode, Func<T, long> parse)
    {
        string? loaded = null;
        T[] documents = [];

        // The clock is read once beforehand, so that loading its code is not counted in the first parse.
        _ = Environment.CpuUsage.TotalTime;
        while (Console.ReadLine() is { } path)
        {
            if (path != loaded) documents = [.. Split(File.ReadAllBytes(path)).Select(decode)];
            loaded = path;

            long checksum = 0;
            int rejected = 0;
            TimeSpan start = Environment.CpuUsage.TotalTime;
            long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
            foreach (T document in documents)
            {
                long result = parse(document);
                if (result == Rejected) rejected++;
                checksum = (checksum * 31) + (result == Rejected ? -1 : result);
            }

            long allocated = GC.GetAllocatedBytesForCurrentThread() - allocatedBefore;
            TimeSpan time = Environment.CpuUsage.TotalTime - start;
            Console.WriteLine($"{checksum} {rejected} {time.Ticks * TimeSpan.NanosecondsPerTick} {allocated}");
        }
    }

    /// <summary>Answers each path with a line for each document. Its time is the least of three rounds, of which the first warms up.</summary>
    public static void ServeErrors(Func<string, Diagnosis> parse)
    {
        while (Console.ReadLine() is { } path)
        {
            string[] documents = [.. Split(File.ReadAllBytes(path)).Select(bytes => Encoding.UTF8.GetString(bytes.Span))];
            Diagnosis[][] rounds = [.. Enumerable.Range(0, 3).Select(_ => Array.ConvertAll(documents, Time))];
            for (int i = 0; i < documents.Length; i++) Console.WriteLine(rounds.MinBy(round => round[i].Seconds)![i].ToLine());
        }

        Diagnosis Time(string document)
        {
            long start = Stopwatch.GetTimestamp();
            return parse(document) with { Seconds = Stopwatch.GetElapsedTime(start).TotalSeconds };
        }
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Split(ReadOnlyMemory<byte> rest)
    {
        while (rest.Span.IndexOf((byte)0) is >= 0 and int end)
        {
            yield return rest[..end];
            rest = rest[(end + 2)..];
        }
    }
}
