using ParserBuild.Runtime.Errors;

namespace ParserBuild.Runtime.Repair;

/// <summary>A rule with a dot before the symbol at <see cref="Dot"/>.</summary>
internal readonly struct Item
{
    public Item(int rule, int dot) => (Rule, Dot) = (rule, dot);

    public int Rule { get; }

    public int Dot { get; }
}

/// <summary>The LR(0) items of a state. No table holds them, so they are worked out from the rules and the state below.</summary>
internal sealed class StateItems
{
    private readonly ILookup<int, Item> _itemsBySymbol;
    private readonly Dictionary<int, Item> _cheapestBySymbol = new();

    /// <summary>
    /// Takes the closure in the order of Dijkstra's algorithm, where an item costs what it takes to finish its rule and
    /// those that led to it. So following <see cref="CheapestBefore"/> from any symbol leads to an item of the kernel.
    /// </summary>
    public StateItems(RuleSet rules, ShortestPhrases shortest, IEnumerable<Item> kernel)
    {
        List<Item> items = new();
        var pending = new SortedSet<(long Cost, int Rule, int Dot)>();
        foreach (Item item in kernel) Add(item, costOfOuter: 0);
        while (pending.Count > 0)
        {
            (long cost, int rule, int dot) = pending.Min;
            pending.Remove(pending.Min);
            int symbol = rules.Rights[rule][dot];
            if (_cheapestBySymbol.ContainsKey(symbol)) continue;
            _cheapestBySymbol.Add(symbol, new Item(rule, dot));
            foreach (int inner in rules.RulesOf[symbol]) Add(new Item(inner, 0), cost);
        }

        _itemsBySymbol = items.ToLookup(item => rules.Rights[item.Rule][item.Dot]);

        void Add(Item item, long costOfOuter)
        {
            if (item.Dot == rules.Rights[item.Rule].Length) return;
            items.Add(item);
            pending.Add((costOfOuter + shortest.CostOfRest(item.Rule, item.Dot + 1), item.Rule, item.Dot));
        }
    }

    /// <summary>The items that have the dot before a symbol. Those of the kernel come first.</summary>
    public IEnumerable<Item> Before(int symbol) => _itemsBySymbol[symbol];

    /// <summary>The first of them. Its dot is at 0 unless the symbol goes on with a rule that has begun.</summary>
    public Item FirstBefore(int symbol) => Before(symbol).FirstOrDefault();

    /// <summary>The item before a symbol that is cheapest to finish. There is none only if a damaged table belies its rules.</summary>
    public Item? CheapestBefore(int symbol) => _cheapestBySymbol.TryGetValue(symbol, out Item item) ? item : null;
}
