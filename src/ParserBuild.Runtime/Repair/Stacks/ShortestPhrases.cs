using ParserBuild.Runtime.Errors;

namespace ParserBuild.Runtime.Repair;

/// <summary>The cheapest string of tokens that each symbol derives, by Knuth's generalisation of Dijkstra's algorithm (1977).</summary>
internal sealed class ShortestPhrases
{
    // Costs stop growing here, since rules such as `a: b b; b: c c` double them.
    private const long MaxCost = int.MaxValue;

    private readonly RuleSet _rules;
    private readonly long[] _costs;
    private readonly int[] _cheapestRules;

    public ShortestPhrases(RuleSet rules, Func<int, int> costOfTerminal)
    {
        _rules = rules;
        _costs = Enumerable.Range(0, rules.SymbolCount).Select(each => rules.IsTerminal(each) ? costOfTerminal(each) : MaxCost).ToArray();
        _cheapestRules = Array.ConvertAll(_costs, _ => -1);

        int[] unsettled = Array.ConvertAll(rules.Rights, right => right.Count(symbol => !rules.IsTerminal(symbol)));
        var ready = new SortedSet<(long Cost, int Rule)>(rules.Rules.Where(rule => unsettled[rule] == 0).Select(WithCost));
        while (ready.Count > 0)
        {
            (long cost, int rule) = ready.Min;
            ready.Remove(ready.Min);
            int left = rules.Lefts[rule];
            if (_cheapestRules[left] >= 0) continue;
            (_costs[left], _cheapestRules[left]) = (cost, rule);
            foreach (int use in rules.UsesOf[left].Where(use => --unsettled[use] == 0)) ready.Add(WithCost(use));
        }

        (long, int) WithCost(int rule) => (CostOfRest(rule, dot: 0), rule);
    }

    /// <summary>The rule with which a nonterminal's cheapest string is derived; -1 if a damaged table file gives it none.</summary>
    public int RuleOf(int nonterminal) => _cheapestRules[nonterminal];

    public long CostOfRest(int rule, int dot) => Math.Min(MaxCost, _rules.Rights[rule].Skip(dot).Sum(symbol => _costs[symbol]));
}
