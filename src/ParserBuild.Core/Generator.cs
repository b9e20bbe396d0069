using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Text;

namespace ParserBuild.Core;

/// <summary>The pipeline. The build and the tool both call it, so they cannot disagree.</summary>
internal static class Generator
{
    public static Compilation Run(SourceFile grammar, GeneratorOptions options, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        return new Compilation { Options = options, Diagnostics = new DiagnosticBag(grammar).ToSortedList() };
    }
}
