using ParserBuild.Core;
using ParserBuild.Runtime;

namespace ParserBuild.Tests.Support;

/// <summary>The runtime's parser for a grammar, by way of its table file. It needs no compiler, and so is quick to make.</summary>
internal static class Loaded
{
    public static TableParser From(string grammar) => Pipeline.Run(grammar).Load();

    public static TableParser Load(this Compilation compilation) => TableParser.Load(compilation.ToTableFile(CancellationToken.None));

    /// <summary>Each word where it would lie if single spaces parted them.</summary>
    public static IEnumerable<(string, Location)> Tokens(IEnumerable<string> words)
    {
        int start = 0;
        foreach (string word in words)
        {
            yield return (word, new Location(start, start + word.Length, 1, start + 1));
            start += word.Length + 1;
        }
    }

    /// <summary>Everything that a caller can see of a parse.</summary>
    public static string Describe(SyntaxNode tree, IEnumerable<SyntaxError> errors) => string.Join('\n', (IEnumerable<string>)
    [
        .. errors.Select(error => $"{error} {error.Span.Start}..{error.Span.End} {string.Join(' ', error.Expected)}"),
        .. tree?.DescendantsAndSelf().Select(Describe) ?? [],
    ]);

    private static string Describe(SyntaxNode node) => FormattableString.Invariant(
        $"{node.Kind} {node.Rule} {node.Span} {node.Span.Start}..{node.Span.End} {node.Children.Count} {node.Text}");
}
