using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Lr;

/// <summary>Numbers the items of a grammar, rule by rule, so that adding 1 to a number moves the dot.</summary>
internal sealed class ItemNumbers
{
    private readonly int[] _firstOfRule;

    public ItemNumbers(Grammar grammar)
    {
        _firstOfRule = new int[grammar.Rules.Length];
        All = new Item[grammar.Rules.Sum(rule => rule.Right.Length + 1)];
        int count = 0;
        foreach (Rule rule in grammar.Rules)
        {
            _firstOfRule[rule.Index] = count;
            for (int dot = 0; dot <= rule.Right.Length; dot++) All[count++] = new Item(rule, dot);
        }
    }

    /// <summary>By number.</summary>
    public Item[] All { get; }

    public int Of(Rule rule, int dot) => _firstOfRule[rule.Index] + dot;

    public Item[] ToItems(int[] numbers)
    {
        var items = new Item[numbers.Length];
        for (int i = 0; i < items.Length; i++) items[i] = All[numbers[i]];
        return items;
    }
}
