using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Lr;

/// <summary>A rule with a dot before the symbol at <paramref name="Dot"/>.</summary>
internal readonly record struct Item(Rule Rule, int Dot)
{
    // A rule of n symbols is an item of n states. Shown in full each time, it would make a report quadratic in size.
    private const int LongestShown = 500;
    private const int ShownBesideDot = 10;

    /// <summary>The part of the right side that reports show: all of it, unless it is very long.</summary>
    public (int Start, int End) Shown => Rule.Right.Length <= LongestShown
        ? (0, Rule.Right.Length)
        : (Math.Max(0, Dot - ShownBesideDot), Math.Min(Rule.Right.Length, Dot + ShownBesideDot));

    /// <summary>The symbol after the dot; null when the item is complete.</summary>
    public Symbol? Next => Dot < Rule.Right.Length ? Rule.Right[Dot] : null;

    /// <summary>For a kernel item: whether the state before had it in its closure, not in its kernel.</summary>
    public bool ComesFromClosure => Dot == 1 && Rule.Index != 0;

    public static Item Complete(Rule rule) => new(rule, rule.Right.Length);

    /// <summary>The item with the dot one symbol earlier.</summary>
    public Item Retreat() => new(Rule, Dot - 1);

    /// <summary>Where it stands in a kernel that has it. Kernels are in order of rule, then of dot.</summary>
    [MethodImpl(Jit.Optimize)]
    public int PositionIn(Item[] kernel)
    {
        int low = 0;
        for (int high = kernel.Length - 1; low < high;)
        {
            int middle = (low + high) >> 1;
            Item found = kernel[middle];
            if (found.Rule == Rule ? found.Dot < Dot : found.Rule.Index < Rule.Index) low = middle + 1;
            else high = middle;
        }

        return low;
    }

    public override string ToString()
    {
        (int start, int end) = Shown;
        var shown = new ArraySegment<Symbol>(Rule.Right, start, end - start);
        List<string> names = [.. shown.Select(symbol => symbol.Name)];
        if (names.Count == 0) return $"{Rule} .";
        names.Insert(Dot - start, ".");
        if (start > 0) names.Insert(0, "...");
        if (end < Rule.Right.Length) names.Add("...");
        return $"{Rule.Left.Name}: {string.Join(" ", names)}";
    }
}
