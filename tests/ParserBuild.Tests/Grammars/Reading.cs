using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;

namespace ParserBuild.Tests.Grammars;

/// <summary>What the reader makes of a text.</summary>
internal sealed record Reading(Grammar Grammar, IReadOnlyList<Diagnostic> Diagnostics)
{
    /// <summary>A line for each diagnostic.</summary>
    public string Report => string.Concat(Diagnostics.Select(Describe));

    public static string Describe(Diagnostic d) =>
        $"{d.Start.Line}.{d.Start.Column}-{d.End.Line}.{d.End.Column}: "
        + $"{d.Severity.ToString().ToLowerInvariant()} {d.Code.Id}: {d.Message}\n";

    public static Reading Of(string text, string path = "Test.y")
    {
        var file = new SourceFile(path, text);
        var diagnostics = new DiagnosticBag(file);
        Grammar grammar = GrammarReader.Read(file, diagnostics, CancellationToken.None);
        Assert.Equal(diagnostics.HasErrors, grammar is null);
        if (grammar?.Lexicon is { } lexicon) new LexerBuilder(grammar.Fallbacks, diagnostics, CancellationToken.None).Build(lexicon);
        return new Reading(grammar, diagnostics.ToSortedList());
    }

    /// <summary>The grammar of a text that must give no diagnostic at all.</summary>
    public static Grammar Clean(string text)
    {
        Reading reading = Of(text);
        Assert.True(reading.Diagnostics.Count == 0, reading.Report);
        return reading.Grammar;
    }
}
