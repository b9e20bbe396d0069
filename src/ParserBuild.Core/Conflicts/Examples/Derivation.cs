using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>
/// A parse tree whose leaves may be nonterminals, each standing for a phrase that is not empty.
/// It can be as deep as the grammar is long, so walk it without recursion.
/// </summary>
internal sealed class Derivation
{
    private Derivation(Symbol symbol, int length)
    {
        Symbol = symbol;
        Length = length;
    }

    public Derivation(Rule rule, Derivation[] children, int? dot)
    {
        Symbol = rule.Left;
        Rule = rule;
        Children = children;
        Dot = dot;
        for (int i = 0; i < children.Length; i++)
        {
            if (i == dot) DotOffset = Length;
            if (children[i].DotOffset is { } inner) DotOffset = Length + inner;
            Length += children[i].Length;
        }

        if (dot == children.Length) DotOffset = Length;
    }

    public Symbol Symbol { get; }

    /// <summary>Null for a leaf.</summary>
    public Rule? Rule { get; }

    public Derivation[] Children { get; } = [];

    /// <summary>In the one node whose item is in conflict, the number of children before the dot.</summary>
    public int? Dot { get; }

    /// <summary>
    /// In that node and those above it, the number of symbols in <see cref="Sentence"/> before the dot.
    /// </summary>
    public int? DotOffset { get; }

    /// <summary>The number of symbols in <see cref="Sentence"/>.</summary>
    public int Length { get; }

    /// <summary>A leaf that derives the empty string, and so is no part of the sentence.</summary>
    public bool IsErased => Rule is null && Length == 0;

    public static Derivation Leaf(Symbol symbol) => new(symbol, 1);

    public static Derivation Erased(Symbol symbol) => new(symbol, 0);

    /// <summary>The leaves that are not erased, from left to right.</summary>
    public List<Symbol> Sentence() =>
        [.. Nodes().Where(node => node.Rule is null && !node.IsErased).Select(node => node.Symbol)];

    /// <summary>The one node whose item is in conflict.</summary>
    public Derivation NodeWithDot() => Nodes().First(node => node.Dot is not null);

    /// <summary>This node and all below it, each before its children.</summary>
    public IEnumerable<Derivation> Nodes()
    {
        var pending = new Stack<Derivation>();
        pending.Push(this);
        while (pending.Count > 0)
        {
            Derivation node = pending.Pop();
            yield return node;
            for (int i = node.Children.Length - 1; i >= 0; i--) pending.Push(node.Children[i]);
        }
    }

    public bool IsSameAs(Derivation other) => Nodes()
        .Zip(other.Nodes(), (a, b) => a.Symbol == b.Symbol && a.Rule == b.Rule && a.Length == b.Length)
        .All(same => same);
}
