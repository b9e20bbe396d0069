using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;

namespace ParserBuild.Core.Patterns.Automata;

/// <summary>
/// Numbers divided into blocks. Marking some and splitting them off takes time in proportion to how many are marked.
/// </summary>
internal sealed class Partition
{
    // A block is a stretch of _members, with its marked members first. _places says where each number is in it.
    private readonly int[] _members;
    private readonly int[] _places;
    private readonly int[] _blockOf;
    private readonly int[] _starts;
    private readonly int[] _ends;
    private readonly int[] _marked;
    private readonly List<int> _touched = [];

    /// <summary>One block of all the numbers below <paramref name="size"/>.</summary>
    public Partition(int size)
    {
        _members = [.. Enumerable.Range(0, size)];
        _places = [.. _members];
        _blockOf = new int[size];
        _starts = new int[size];
        _ends = new int[size];
        _marked = new int[size];
        _ends[0] = size;
    }

    public int Count { get; private set; } = 1;

    public int BlockOf(int member) => _blockOf[member];

    public int[] MembersOf(int block) => [.. new ArraySegment<int>(_members, _starts[block], _ends[block] - _starts[block])];

    /// <summary>Marks a member for the next split. It must not be marked already.</summary>
    [MethodImpl(Jit.Optimize)]
    public void Mark(int member)
    {
        int block = _blockOf[member];
        if (_marked[block] == 0) _touched.Add(block);

        int place = _starts[block] + _marked[block]++;
        int displaced = _members[place];
        int oldPlace = _places[member];
        _members[oldPlace] = displaced;
        _places[displaced] = oldPlace;
        _members[place] = member;
        _places[member] = place;
    }

    /// <summary>
    /// Separates the marked members of each block from the others. The smaller half gets the next new number.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public void Split()
    {
        foreach (int block in _touched)
        {
            int middle = _starts[block] + _marked[block];
            _marked[block] = 0;
            if (middle == _ends[block]) continue;

            int half = Count++;
            bool markedAreFewer = middle - _starts[block] <= _ends[block] - middle;
            _starts[half] = markedAreFewer ? _starts[block] : middle;
            _ends[half] = markedAreFewer ? middle : _ends[block];
            if (markedAreFewer) _starts[block] = middle;
            else _ends[block] = middle;

            for (int place = _starts[half]; place < _ends[half]; place++) _blockOf[_members[place]] = half;
        }

        _touched.Clear();
    }
}
