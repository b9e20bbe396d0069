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

    private static IEnumerable<ReadOnlyMemory<byte>> Split(ReadOnlyMemory<byte> rest)
    {
        while (rest.Span.IndexOf((byte)0) is >= 0 and int end)
        {
            yield return rest[..end];
            rest = rest[(end + 2)..];
        }
    }
}
