namespace ParserBuild.Core.Transforms;

/// <summary>
/// The end of a production, as a hash-consed linked list. Two equal suffixes that grew from one <see cref="Empty"/> are
/// the same object, so comparing them, like dropping the first symbol, takes constant time.
/// </summary>
internal sealed class Suffix
{
    // Shared by all that grew from one empty suffix.
    private readonly Dictionary<(LlSymbol Head, Suffix Tail), Suffix> _interned;

    private Suffix()
    {
        _interned = [];
        Tail = this;
    }

    private Suffix(LlSymbol head, Suffix tail)
    {
        _interned = tail._interned;
        Head = head;
        Tail = tail;
        Length = tail.Length + 1;
        Id = _interned.Count + 1;
    }

    /// <summary>The first symbol. The empty suffix has the default value here.</summary>
    public LlSymbol Head { get; }

    public Suffix Tail { get; }

    public int Length { get; }

    /// <summary>Unique among the suffixes that grew from one <see cref="Empty"/>.</summary>
    public int Id { get; }

    public IEnumerable<LlSymbol> Symbols
    {
        get
        {
            for (Suffix rest = this; rest.Length > 0; rest = rest.Tail) yield return rest.Head;
        }
    }

    public static Suffix Empty() => new();

    public Suffix Prepend(LlSymbol[] prefix)
    {
        Suffix result = this;
        for (int i = prefix.Length - 1; i >= 0; i--) result = result.Prepend(prefix[i]);
        return result;
    }

    private Suffix Prepend(LlSymbol head)
    {
        if (_interned.TryGetValue((head, this), out Suffix? longer)) return longer;
        longer = new Suffix(head, this);
        _interned[(head, this)] = longer;
        return longer;
    }
}
