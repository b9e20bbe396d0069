using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Lr.Decisions;

/// <summary>Builds the LALR(1) table against which the rewrites and the LL(1) parsers are measured.</summary>
internal static class LalrTable
{
    /// <summary>Returns null, after an error, if the table is too large.</summary>
    public static ParseTable? Build(Grammar grammar, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (Lr0Builder.Build(grammar, diagnostics, cancel) is not { } automaton) return null;
        var sets = new GrammarSets(grammar, cancel);
        return Construction.Build(automaton, sets, Algorithm.Lalr, diagnostics, cancel)?.Table;
    }
}
