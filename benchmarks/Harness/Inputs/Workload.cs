using System.Text;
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

    public static Workload Lua { get; } = new(
        "Lua",
        "lua",
        Tiny: "local x = f(1)",
        Documents: bytes => [UpTo(bytes, Penlight().Select(file => $"do\n{file}\nend\n"))],
        Faulty: ["x = ", "if x then", "f(1,)", "local function() end", "return 1 1", "t = {1 2}", "x = 'a", "f(function() end)"]);

    public static Workload Sql { get; } = new(
        "SQL",
        "sql",
        Tiny: "select a from t;",
        Documents: bytes => [UpTo(bytes, SqlRecogniser.Statements)],
        Faulty: ["select from from;", "select (1;", "create table;", "select 'a;", "insert t;", "select 1;"]);

    /// <summary>Those that are generated, and so need no outside file.</summary>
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

    public static IEnumerable<string> Penlight()
    {
        const string Folder = "/usr/share/lua/5.1/pl";
        if (!Directory.Exists(Folder)) throw new MissingException("`lua-penlight`");
        return Directory.GetFiles(Folder, "*.lua").Order(StringComparer.Ordinal).Select(File.ReadAllText);
    }

    /// <summary>Joins real texts until there are enough bytes, or no more texts. None is repeated.</summary>
    private static string UpTo(int bytes, IEnumerable<string> texts)
    {
        var joined = new StringBuilder();
        foreach (string text in texts.TakeWhile(_ => joined.Length < bytes)) joined.Append(text);
        return joined.ToString();
    }

    private static IEnumerable<string> ValidPascal(int bytes)
    {
        int count = Math.Max(1, bytes / BytesOfAProgram);
        return Enumerable.Range(0, count).Select(seed => PascalPrograms.Valid(seed, Math.Min(bytes, BytesOfAProgram)));
    }
}
