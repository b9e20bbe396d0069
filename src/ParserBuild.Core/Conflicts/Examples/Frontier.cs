using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;

namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>
/// The configurations still to be tried, in a binary heap. The shortest estimate comes first, then the one with least
/// left to do, and then the oldest. No two are equally old, so the search is deterministic.
/// </summary>
internal sealed class Frontier
{
    private Entry[] _heap = new Entry[64];
    private int _count;
    private int _added;

    [MethodImpl(Jit.Optimize)]
    public void Add(Configuration configuration, int estimate, int remaining)
    {
        if (_count == _heap.Length) Array.Resize(ref _heap, 2 * _count);
        var entry = new Entry(configuration, ((long)estimate << 32) + remaining, _added++);
        int hole = _count++;
        while (hole > 0 && entry.Precedes(_heap[(hole - 1) / 2]))
        {
            int parent = (hole - 1) / 2;
            _heap[hole] = _heap[parent];
            hole = parent;
        }

        _heap[hole] = entry;
    }

    /// <summary>Null when none is left.</summary>
    [MethodImpl(Jit.Optimize)]
    public Configuration? Take()
    {
        if (_count == 0) return null;
        Configuration first = _heap[0].Configuration;
        Entry last = _heap[--_count];
        int hole = 0;
        for (int child = 1; child < _count; hole = child, child = (2 * child) + 1)
        {
            if (child + 1 < _count && _heap[child + 1].Precedes(_heap[child])) child++;
            if (last.Precedes(_heap[child])) break;
            _heap[hole] = _heap[child];
        }

        _heap[hole] = last;
        return first;
    }

    private readonly struct Entry(Configuration configuration, long rank, int age)
    {
        public readonly Configuration Configuration = configuration;
        private readonly long _rank = rank;
        private readonly int _age = age;

        public bool Precedes(in Entry other) => _rank < other._rank || (_rank == other._rank && _age < other._age);
    }
}
