using ParserBuild.Core.Common.Collections;

namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>
/// A set of terminals that may come next. Equal sets are one object, so they are compared by identity.
/// </summary>
internal sealed class Lookahead(int id, TerminalSet terminals)
{
    public readonly int Id = id;

    public readonly TerminalSet Terminals = terminals;

    public readonly bool IsEmpty = terminals.IsEmpty;
}

/// <summary>
/// Makes <see cref="Lookahead"/>s. A search meets the same few sets again and again, so results are kept.
/// </summary>
internal sealed class LookaheadPool
{
    private readonly Dictionary<TerminalSet, Lookahead> _byMembers = new(BitSetComparer.Instance);
    private readonly Dictionary<long, Lookahead> _intersections = [];
    private readonly Dictionary<long, Lookahead> _unions = [];
    private readonly Lookahead?[] _singles;

    public LookaheadPool(int terminalCount)
    {
        _singles = new Lookahead?[terminalCount];
        None = Of([]);
        Any = Of([.. Enumerable.Range(0, terminalCount)]);
    }

    public Lookahead None { get; }

    public Lookahead Any { get; }

    public Lookahead Of(TerminalSet terminals)
    {
        if (_byMembers.TryGetValue(terminals, out Lookahead? known)) return known;
        return _byMembers[terminals] = new Lookahead(_byMembers.Count, terminals);
    }

    public Lookahead Only(int terminal) => _singles[terminal] ??= Of([terminal]);

    public Lookahead Intersect(Lookahead a, Lookahead b)
    {
        if (a == b || a.IsEmpty || b == Any) return a;
        if (b.IsEmpty || a == Any) return b;
        if (_intersections.TryGetValue(Key(a, b), out Lookahead? known)) return known;
        return _intersections[Key(a, b)] = Of(a.Terminals.Intersect(b.Terminals));
    }

    public bool Overlap(Lookahead a, Lookahead b) => !Intersect(a, b).IsEmpty;

    public Lookahead Union(Lookahead a, Lookahead b)
    {
        if (a == b || b.IsEmpty || a == Any) return a;
        if (a.IsEmpty || b == Any) return b;
        if (_unions.TryGetValue(Key(a, b), out Lookahead? known)) return known;
        TerminalSet either = a.Terminals.Copy();
        either.UnionWith(b.Terminals);
        return _unions[Key(a, b)] = Of(either);
    }

    private static long Key(Lookahead a, Lookahead b) => PairKey.Of(a.Id, b.Id);
}

internal static class PairKey
{
    /// <summary>
    /// Two numbers as one key. A long hashes to the XOR of its halves, so small pairs would collide. Multiplying by an
    /// odd number mixes the bits, and keeps different pairs different.
    /// </summary>
    public static long Of(int first, int second) => unchecked((((long)first << 32) | (uint)second) * 0x2545F4914F6CDD1D);
}
