using System.Diagnostics.CodeAnalysis;
using System.Text;
using ParserBuild.Core.Common.Diagnostics;

namespace ParserBuild.Fuzz.Targets;

/// <summary>One kind of file that ParserBuild reads. The fuzzer and the tests both compile this folder.</summary>
internal abstract class FuzzTarget(string name)
{
    private const int MaxSeedLength = 2500;

    private static readonly string[] SeedFolders = ["fuzz/seeds", "samples", "tests/ParserBuild.Tests/Cases"];

    public static IReadOnlyList<FuzzTarget> All { get; } =
        [new GrammarTarget(), new SoapTarget(), new RegexTarget(), new ApprovalTarget(), new TableFileTarget()];

    public string Name => name;

    public static FuzzTarget? Named(string name) => All.FirstOrDefault(target => target.Name == name);

    public abstract IEnumerable<byte[]> Seeds();

    /// <summary>The dictionary: pieces that a mutation may insert whole.</summary>
    public abstract IEnumerable<byte[]> Words();

    /// <summary>Runs ParserBuild on one input and checks the results. Any exception means that a fault was found.</summary>
    /// <returns>Whether the input was good enough to reach the last stage.</returns>
    public abstract bool Run(byte[] input, CancellationToken cancel);

    public static void Require([DoesNotReturnIf(false)] bool condition, string otherwise)
    {
        if (!condition) throw new InvalidOperationException(otherwise);
    }

    public static void CheckPlaces(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (Diagnostic found in diagnostics)
        {
            (int start, int end) = (found.Span.Start, found.Span.End);
            bool isInside = 0 <= start && start <= end && end <= found.File.Text.Length;
            Require(isInside, $"{found.Code.Id} lies outside its file: {found.Message}");
        }
    }

    protected static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    protected static IEnumerable<byte[]> Split(string words) =>
        words.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(Bytes);

    /// <summary>The texts of the repository's small files that have an extension, in a fixed order.</summary>
    protected static IEnumerable<string> OwnFiles(string extension)
    {
        foreach (string folder in SeedFolders)
        {
            string root = Path.Combine(Repository.Root, folder);
            string[] paths = Directory.GetFiles(root, $"*{extension}", SearchOption.AllDirectories);
            foreach (string path in paths.Order(StringComparer.Ordinal))
            {
                // The cases with such names run into a limit, which takes too long.
                if (Path.GetFileName(path).Contains("-too-", StringComparison.Ordinal)) continue;
                string text = File.ReadAllText(path);
                if (text.Length <= MaxSeedLength) yield return text;
            }
        }
    }
}
