namespace ParserBuild.Core.Ll;

/// <summary>Finds which nonterminals derive a string of terminals.</summary>
internal static class Witnesses
{
    /// <summary>A production for each of them, whose own nonterminals all have theirs earlier in the list.</summary>
    public static List<Production> Of(LlGrammar grammar)
    {
        ILookup<LlNonterminal?, Production> uses = grammar.Productions
            .SelectMany(production => production.Right, (production, symbol) => (production, symbol.Nonterminal))
            .ToLookup(use => use.Nonterminal, use => use.production);
        int[] unproven = Array.ConvertAll(grammar.Productions, production => production.Right.Count(symbol => symbol.Nonterminal is not null));
        var ready = new Queue<Production>(grammar.Productions.Where(production => unproven[production.Index] == 0).OrderBy(production => production.Right.Length));
        HashSet<LlNonterminal> proven = [];
        List<Production> witnesses = [];
        while (ready.Count > 0)
        {
            Production production = ready.Dequeue();
            if (!proven.Add(production.Left)) continue;
            witnesses.Add(production);
            foreach (Production user in uses[production.Left])
            {
                if (--unproven[user.Index] == 0) ready.Enqueue(user);
            }
        }

        return witnesses;
    }

    /// <summary>The grammar without the productions that derive nothing.</summary>
    public static LlGrammar Prune(LlGrammar grammar)
    {
        HashSet<LlNonterminal> proven = [.. Of(grammar).Select(production => production.Left)];
        foreach (LlNonterminal nonterminal in grammar.Nonterminals)
        {
            nonterminal.Productions.RemoveAll(production => production.Right.Any(symbol => symbol.Nonterminal is { } used && !proven.Contains(used)));
        }

        return grammar.Renumbered();
    }
}
