using System.Diagnostics.CodeAnalysis;
using System.Text;
using ParserBuild.Core.Common.Diagnostics;

namespace ParserBuild.Fuzz.Targets;

/// <summary>One kind of file that ParserBuild reads. The fuzzer and the tests both compile this folder.</summary>
internal abstract class FuzzTarget(string name)
{
    private const int LongestSeed = 2500;

    private static readonly string[] SeedFolders = ["fuzz/seeds", "samples", "tests/ParserBuild.Tests/Cases"];

    public static IReadOnlyList<FuzzTarget> All { get; } = [new GrammarTarget(), new SoapTarget(), new RegexTarget(), new ApprovalTarget(), new TableFileTarget()];

    public string Name => name;

    public static FuzzTarget? Named(string name) => All.FirstOrDefault(target => target.Name == name);

    public abstract IEnumerable<byte[]> Seeds();

    /// <summary>The dictionary: pieces that a mutation may insert whole.</summary>
    public abstract IEnumerable<byte[]> Words();

    /// <summary>Any exception is a finding.</summary>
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
            Require(0 <= found.Span.Start && found.Span.Start <= found.Span.End && found.Span.End <= found.File.Text.Length, $"{found.Code.Id} lies outside its file: {found.Message}");
        }
    }

    protected static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    protected static IEnumerable<byte[]> Split(string words) => words.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(Bytes);

    /// <summary>The texts of the repository's small files with an extension, in a fixed order. The cases that run into a limit are too slow.</summary>
    protected static IEnumerable<string> OwnFiles(string extension) =>
        SeedFolders.SelectMany(folder => Directory.EnumerateFiles(Path.Combine(Repository.Root, folder), $"*{extension}", SearchOption.AllDirectories).Order(StringComparer.Ordinal))
            .Where(path => !Path.GetFileName(path).Contains("-too-", StringComparison.Ordinal)).Select(File.ReadAllText).Where(text => text.Length <= LongestSeed);
}
