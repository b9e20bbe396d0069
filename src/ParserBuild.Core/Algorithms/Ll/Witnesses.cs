using ParserBuild.Core.Common.Collections;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>Finds which nonterminals derive a string of terminals.</summary>
internal static class Witnesses
{
    /// <summary>A production for each of them, whose own nonterminals all have theirs earlier in the list.</summary>
    public static List<Production> Of(LlGrammar grammar)
    {
        Production[] shortestFirst = [.. grammar.Productions.OrderBy(production => production.Right.Length)];
        var derives = new Deduction(grammar.Nonterminals.Length);
        foreach (Production production in shortestFirst) derives.Add(production.Left.Index, [.. production.Calls.Select(used => used.Index)]);
        derives.Solve(out List<int> proofs);
        return proofs.ConvertAll(rule => shortestFirst[rule]);
    }

    /// <summary>The grammar without the productions that derive nothing.</summary>
    public static LlGrammar Prune(LlGrammar grammar)
    {
        HashSet<LlNonterminal> proven = [.. Of(grammar).Select(production => production.Left)];
        foreach (LlNonterminal nonterminal in grammar.Nonterminals)
        {
            nonterminal.Productions.RemoveAll(production => !production.Calls.All(proven.Contains));
        }

        return grammar.Renumbered();
    }
}
