using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>
/// What the actions of one alternative can refer to. Position 0 is the left side, and the right side counts from 1.
/// </summary>
internal sealed class ActionScope(string? leftName, SymbolDraft left, IReadOnlyList<Element> elements, SymbolDraft[] right)
{
    private ILookup<string?, int>? _positions;

    public int Length => right.Length;

    public IEnumerable<string> Names => Positions.Select(group => group.Key).OfType<string>();

    private ILookup<string?, int> Positions => _positions ??= Enumerable.Range(0, Length + 1).ToLookup(NameAt);

    public SymbolDraft this[int position] => position == 0 ? left : right[position - 1];

    /// <summary>The positions that have this name, in rising order.</summary>
    public IEnumerable<int> Find(string name) => Positions[name];

    private string? NameAt(int position) => position == 0 ? leftName : elements[position - 1].ReferenceName;
}
