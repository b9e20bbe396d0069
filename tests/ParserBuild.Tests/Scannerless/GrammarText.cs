using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Text;

namespace ParserBuild.Tests.Scannerless;

/// <summary>Runs the front end alone.</summary>
internal static class GrammarText
{
    public static Grammar Read(string path, string text, out IReadOnlyList<Diagnostic> diagnostics)
    {
        var file = new SourceFile(path, text);
        var bag = new DiagnosticBag(file);
        Grammar grammar = GrammarReader.Read(file, bag, CancellationToken.None);
        diagnostics = bag.ToSortedList();
        return grammar;
    }
}
