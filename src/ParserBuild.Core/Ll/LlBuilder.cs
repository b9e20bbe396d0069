using ParserBuild.Core.Analysis;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Ll;

internal static class LlBuilder
{
    /// <summary>The table of a grammar that is LL(1) as written.</summary>
    public static LlTable? Build(Grammar source, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (diagnostics.HasErrors) return null;
        var grammar = LlGrammar.Of(source, source.Rules);
        var sets = new LlSets(grammar, cancel);
        return new LlTable(grammar, sets, Array.ConvertAll(grammar.Productions, sets.Predict), Array.ConvertAll(grammar.Nonterminals, _ => new TerminalSet()));
    }
}
