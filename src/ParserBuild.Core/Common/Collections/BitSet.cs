using System.Collections;
using System.Runtime.CompilerServices;

namespace ParserBuild.Core.Common.Collections;

/// <summary>
/// A set of numbers from 0 up. It holds only the words from its lowest member to its highest,
/// so that thousands of small sets over thousands of terminals stay small.
/// </summary>
internal sealed class BitSet : IEnumerable<int>
{
    private ulong[] _words = [];
    private int _firstWord;

    public bool IsEmpty => Next(0) < 0;

    public int Count
    {
        get
        {
            int count = 0;
            foreach (ulong word in _words) count += CountBits(word);
            return count;
        }
    }

    /// <summary>The numbers that are members of two or more of the sets.</summary>
    public static BitSet InSeveral(IEnumerable<BitSet> sets)
    {
        BitSet taken = new(), contested = new();
        foreach (BitSet set in sets)
        {
            contested.UnionWith(set.Intersect(taken));
            taken.UnionWith(set);
        }

        return contested;
    }

    /// <summary>An empty set for each number below <paramref name="count"/>.</summary>
    public static BitSet[] NewArray(int count)
    {
        var sets = new BitSet[count];
        for (int i = 0; i < count; i++) sets[i] = new BitSet();
        return sets;
    }

    public bool Contains(int member) => (Word(member >> 6) & (1UL << member)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int member)
    {
        int word = member >> 6;
        if ((uint)(word - _firstWord) >= (uint)_words.Length) Cover(word, word + 1);
        _words[word - _firstWord] |= 1UL << member;
    }

    public void Remove(int member)
    {
        if (Contains(member)) _words[(member >> 6) - _firstWord] &= ~(1UL << member);
    }

    [MethodImpl(Jit.Optimize)]
    public void UnionWith(BitSet other)
    {
        ulong[] words = other._words;
        if (words.Length == 0) return;
        int otherEnd = other._firstWord + words.Length;
        if (other._firstWord < _firstWord || otherEnd > _firstWord + _words.Length) Cover(other._firstWord, otherEnd);

        int offset = other._firstWord - _firstWord;
        for (int i = 0; i < words.Length; i++) _words[offset + i] |= words[i];
    }

    [MethodImpl(Jit.Optimize)]
    public bool IsSubsetOf(BitSet other)
    {
        for (int i = 0; i < _words.Length; i++)
        {
            if ((_words[i] & ~other.Word(_firstWord + i)) != 0) return false;
        }

        return true;
    }

    public bool SetEquals(BitSet other) => IsSubsetOf(other) && other.IsSubsetOf(this);

    [MethodImpl(Jit.Optimize)]
    public bool Overlaps(BitSet other)
    {
        for (int i = 0; i < _words.Length; i++)
        {
            if ((_words[i] & other.Word(_firstWord + i)) != 0) return true;
        }

        return false;
    }

    /// <summary>
    /// A hash that depends only on the members, and not on how many empty words the set has room for.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public int HashOfMembers()
    {
        ulong hash = 0;
        for (int i = 0; i < _words.Length; i++)
        {
            if (_words[i] == 0) continue;
            hash = ((hash ^ (hash >> 29) ^ _words[i]) * 0x9E3779B97F4A7C15) + (ulong)(_firstWord + i);
        }

        return (int)(hash ^ (hash >> 32));
    }

    public BitSet Copy()
    {
        var copy = new BitSet();
        copy.UnionWith(this);
        return copy;
    }

    public BitSet Intersect(BitSet other) => Masked(other, flip: 0);

    public BitSet Except(BitSet other) => Masked(other, flip: ulong.MaxValue);

    /// <summary>The lowest member that is at least <paramref name="from"/>, or -1.</summary>
    [MethodImpl(Jit.Optimize)]
    public int Next(int from)
    {
        from = Math.Max(from, _firstWord << 6);
        ulong mask = ulong.MaxValue << from;
        for (int i = (from >> 6) - _firstWord; i < _words.Length; i++, mask = ulong.MaxValue)
        {
            ulong word = _words[i] & mask;
            if (word != 0) return ((_firstWord + i) << 6) + CountBits(~word & (word - 1));
        }

        return -1;
    }

    public Enumerator GetEnumerator() => new(this);

    IEnumerator<int> IEnumerable<int>.GetEnumerator()
    {
        foreach (int member in this) yield return member;
    }

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable<int>)this).GetEnumerator();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountBits(ulong word)
    {
        word -= (word >> 1) & 0x5555555555555555;
        word = (word & 0x3333333333333333) + ((word >> 2) & 0x3333333333333333);
        return (int)((((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56);
    }

    private ulong Word(int word) => (uint)(word - _firstWord) < (uint)_words.Length ? _words[word - _firstWord] : 0;

    private BitSet Masked(BitSet other, ulong flip)
    {
        var words = new ulong[_words.Length];
        for (int i = 0; i < words.Length; i++) words[i] = _words[i] & (other.Word(_firstWord + i) ^ flip);
        return new BitSet { _words = words, _firstWord = _firstWord };
    }

    /// <summary>Makes room for the words from <paramref name="first"/> up to <paramref name="end"/>.</summary>
    private void Cover(int first, int end)
    {
        if (_words.Length == 0) _firstWord = first;
        first = Math.Min(first, _firstWord);
        var words = new ulong[Math.Max(end, _firstWord + _words.Length) - first];
        Array.Copy(_words, 0, words, _firstWord - first, _words.Length);
        _words = words;
        _firstWord = first;
    }

    /// <summary>Yields the members in rising order.</summary>
    public struct Enumerator(BitSet set)
    {
        public int Current { get; private set; } = -1;

        public bool MoveNext()
        {
            Current = set.Next(Current + 1);
            return Current >= 0;
        }
    }
}
