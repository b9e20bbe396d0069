namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>
/// The end of a production, as a linked list. Those that are made from one <see cref="Empty"/> are equal only if they are the
/// same object, so dropping a prefix and comparing two take constant time, however long they are.
/// </summary>
internal sealed class Remainder
{
    private readonly Dictionary<(LlSymbol, Remainder), Remainder> _made;

    private Remainder(LlSymbol head, Remainder? tail)
    {
        _made = tail?._made ?? [];
        (Head, Tail) = (head, tail ?? this);
        (Length, Number) = tail is null ? (0, 0) : (tail.Length + 1, _made.Count + 1);
    }

    /// <summary>The default if it is empty.</summary>
    public LlSymbol Head { get; }

    public Remainder Tail { get; }

    public int Length { get; }

    /// <summary>Unique among those from one <see cref="Empty"/>.</summary>
    public int Number { get; }

    public IEnumerable<LlSymbol> Symbols
    {
        get
        {
            for (Remainder at = this; at.Length > 0; at = at.Tail) yield return at.Head;
        }
    }

    public static Remainder Empty() => new(default, null);

    public Remainder After(LlSymbol[] prefix)
    {
        Remainder whole = this;
        for (int i = prefix.Length - 1; i >= 0; i--)
        {
            if (!_made.TryGetValue((prefix[i], whole), out Remainder? longer)) _made[(prefix[i], whole)] = longer = new Remainder(prefix[i], whole);
            whole = longer;
        }

        return whole;
    }
}
