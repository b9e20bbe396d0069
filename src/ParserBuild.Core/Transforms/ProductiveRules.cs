using ParserBuild.Core.Common.Collections;

namespace ParserBuild.Core.Transforms;

/// <summary>Finds the productive nonterminals: those that derive some string of terminals.</summary>
internal static class ProductiveRules
{
    /// <summary>
    /// Picks one production for each productive nonterminal, such that a derivation by only these always ends.
    /// </summary>
    public static Dictionary<LlNonterminal, Production> TerminatingProductions(LlGrammar grammar)
    {
        Production[] shortestFirst = [.. grammar.Productions.OrderBy(production => production.Right.Length)];
        var isProductive = new Deduction(grammar.Nonterminals.Length);
        foreach (Production production in shortestFirst)
        {
            isProductive.Add(production.Left.Index, [.. production.Calls.Select(called => called.Index)]);
        }

        isProductive.Solve(out List<int> proofs);
        return proofs.Select(proof => shortestFirst[proof]).ToDictionary(production => production.Left);
    }

    /// <summary>Removes the productions that derive no string of terminals.</summary>
    public static LlGrammar Prune(LlGrammar grammar)
    {
        HashSet<LlNonterminal> productive = [.. TerminatingProductions(grammar).Keys];
        foreach (LlNonterminal nonterminal in grammar.Nonterminals)
        {
            nonterminal.Productions.RemoveAll(production => !production.Calls.All(productive.Contains));
        }

        return grammar.Renumbered();
    }
}
