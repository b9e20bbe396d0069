using ParserBuild.Testing;

namespace Benchmarks.Inputs;

/// <summary>A language and its seeded inputs.</summary>
/// <param name="Key">Names its files, and its parser in a worker.</param>
/// <param name="Documents">Valid documents of about so many bytes in all.</param>
/// <param name="Faulty">Documents of which many are wrong.</param>
/// <param name="Tiny">One short document, for timing the first parse.</param>
internal sealed record Workload(
    string Name, string Key, string Tiny, Func<int, IEnumerable<string>> Documents, IEnumerable<string> Faulty)
{
    public const int UsualBytes = 10_000_000;
    private const int BytesOfAProgram = 100_000;

    public static Workload Json { get; } = new(
        "JSON",
        "json",
        Tiny: """{"a": [1, true]}""",
        Documents: bytes => [JsonText.Generate(bytes)],
        Faulty:
        [
            "[]", "{}", "[1,]", "[1 2]", "[1] 2", "[1", """{"a" 1}""", """{"a":}""", """{"a":1,}""", "{1:2}",
            "[tru]", "[\"a]", """["\q"]""", "[-]", "[1,?]", "[[],{}]",
        ]);

    public static Workload Expr { get; } = new(
        "arithmetic",
        "expr",
        Tiny: "2 * (3 + 4)\n",
        Documents: bytes => [Arithmetic.Generate(bytes)],
        Faulty: ["1 +\n", "(1\n", "1)\n", "1 2\n", "* 2\n", "()\n", "1 ? 2\n", "1", "--7 / 2 - 1 - 1\n"]);

    public static Workload Pascal { get; } = new(
        "Pascal",
        "pascal",
        Tiny: "program p; begin x := 1 end.",
        Documents: ValidPascal,
        Faulty: Enumerable.Range(0, 300).Select(seed => PascalPrograms.Mutated(seed, 2000).Text));

    public static Workload[] All { get; } = [Json, Expr, Pascal];

    public static double MegabytesOf(string path) => new FileInfo(path).Length / 1e6;

    public string Write(int bytes) => Write($"{bytes}", Documents(bytes));

    public string WriteFaulty() => Write("faulty", Faulty);

    /// <summary>Writes documents as a worker reads them, and gives the path.</summary>
    public string Write(string name, IEnumerable<string> documents)
    {
        string path = Paths.Scratch($"inputs/{Key}-{name}");
        using StreamWriter file = File.CreateText(path);
        foreach (string document in documents)
        {
            file.Write(document);
            file.Write("\0\0");
        }

        return path;
    }

    private static IEnumerable<string> ValidPascal(int bytes)
    {
        int count = Math.Max(1, bytes / BytesOfAProgram);
        return Enumerable.Range(0, count).Select(seed => PascalPrograms.Valid(seed, Math.Min(bytes, BytesOfAProgram)));
    }
}
