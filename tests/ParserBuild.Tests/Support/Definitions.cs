using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Tests.Support;

/// <summary>
/// The sets of a grammar straight from their definitions, by iterating until nothing changes. Slow, and shares no code
/// with Core.
/// </summary>
internal sealed class Definitions
{
    private readonly Grammar _grammar;

    public Definitions(Grammar grammar)
    {
        _grammar = grammar;
        First = grammar.Symbols.ToDictionary(symbol => symbol, symbol => symbol.IsTerminal ? [symbol.Index] : new SortedSet<int>());
        Follow = grammar.Symbols.ToDictionary(symbol => symbol, _ => new SortedSet<int>());
        for (int before = -1; before != Size;)
        {
            before = Size;
            foreach (Rule rule in grammar.Rules)
            {
                if (rule.Right.All(Nullable.Contains)) Nullable.Add(rule.Left);
                First[rule.Left].UnionWith(FirstOf(rule.Right, []));
                foreach (var (i, symbol) in rule.Right.Index()) Follow[symbol].UnionWith(FirstOf(rule.Right[(i + 1)..], Follow[rule.Left]));
            }
        }
    }

    public HashSet<Symbol> Nullable { get; } = [];

    public Dictionary<Symbol, SortedSet<int>> First { get; }

    public Dictionary<Symbol, SortedSet<int>> Follow { get; }

    private int Size => Nullable.Count + First.Values.Concat(Follow.Values).Sum(set => set.Count);

    /// <summary>The terminals that can begin <paramref name="symbols"/> followed by one of <paramref name="after"/>.</summary>
    public int[] FirstOf(Symbol[] symbols, IEnumerable<int> after) => symbols switch
    {
        [] => [.. after],
        [var head, .. var rest] => [.. First[head].Union(Nullable.Contains(head) ? FirstOf(rest, after) : [])],
    };

    /// <summary>Every LR(1) item that some viable prefix reaches, by the LR(0) state it leads to: the definition of LALR(1).</summary>
    public HashSet<(int State, Item Item, int Lookahead)> Lr1Items(ParseState[] states)
    {
        HashSet<(int, Item, int)> found = [];
        Stack<(int State, Item Item, int Lookahead)> pending = new([(0, new Item(_grammar.Rules[0], 0), 0)]);
        while (pending.TryPop(out var entry))
        {
            (int state, Item item, int lookahead) = entry;
            if (!found.Add(entry) || item.Next is not { } next) continue;
            int target = states[state].Shifts.Concat(states[state].Gotos).Single(step => step.Symbol == next.Index).Target;
            pending.Push((target, item with { Dot = item.Dot + 1 }, lookahead));
            foreach (int terminal in FirstOf(item.Rule.Right[(item.Dot + 1)..], [lookahead]))
            {
                foreach (Rule rule in _grammar.RulesOf(next)) pending.Push((state, new Item(rule, 0), terminal));
            }
        }

        return found;
    }
}
