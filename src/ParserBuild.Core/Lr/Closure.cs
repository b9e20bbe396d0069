using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lr;

internal static class Closure
{
    /// <summary>All items of a state, the kernel first. For explaining a state; <see cref="Lr0Builder"/> has a faster form.</summary>
    public static List<Item> Of(Grammar grammar, Item[] kernel)
    {
        List<Item> items = [.. kernel];
        HashSet<Symbol> expanded = [];
        for (int i = 0; i < items.Count; i++)
        {
            if (items[i].Next is not { IsTerminal: false } next || !expanded.Add(next)) continue;
            foreach (Rule rule in grammar.RulesOf(next)) items.Add(new Item(rule, 0));
        }

        return items;
    }
}
