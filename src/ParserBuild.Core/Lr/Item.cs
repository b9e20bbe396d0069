using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lr;

/// <summary>A rule with a dot before the symbol at <paramref name="Dot"/>.</summary>
internal readonly record struct Item(Rule Rule, int Dot)
{
    /// <summary>The symbol after the dot; null when the item is complete.</summary>
    public Symbol? Next => Dot < Rule.Right.Length ? Rule.Right[Dot] : null;

    /// <summary>For a kernel item: whether the state before had it in its closure, not in its kernel.</summary>
    public bool ComesFromClosure => Dot == 1 && Rule.Index != 0;

    public Item Retreat() => new(Rule, Dot - 1);

    public override string ToString()
    {
        List<string> names = [.. Rule.Right.Select(symbol => symbol.Name)];
        if (names.Count == 0) return $"{Rule} .";
        names.Insert(Dot, ".");
        return $"{Rule.Left.Name}: {string.Join(" ", names)}";
    }
}
