using System.Runtime.CompilerServices;

namespace ParserBuild.Runtime.Engine;

/// <summary>
/// The stack of an LL parser. In place of the symbols still to come it holds, for each unfinished production, the position at which
/// that goes on. It can go back to how it was when the lookahead was read, before empty productions were taken by default.
/// </summary>
internal struct ReturnStack
{
    public int[] Entries;
    public int Depth;

    // Of the entries at the mark, those from _intact upward have been copied to _saved.
    private int[] _saved;
    private int _intact;
    private int _depthAtMark;
    private int _positionAtMark;

    // No entry below this depth has been written since the last trial.
    private int _unchangedDepth;

    public ReturnStack(int capacity) : this() => (Entries, _saved) = (new int[capacity], new int[capacity]);

    public void Clear() => Depth = _intact = _unchangedDepth = 0;

    /// <summary>The most entries that it can hold, after growing if it was full.</summary>
    public int MakeRoom(int maxDepth)
    {
        if (Depth == Entries.Length && Depth < maxDepth)
        {
            int grown = (int)Math.Min(Depth * 2L, maxDepth);
            Array.Resize(ref _saved, grown);
            Array.Resize(ref Entries, grown);
        }

        return Math.Min(Entries.Length, maxDepth);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int position)
    {
        int depth = Depth;
        if (depth < _intact) Save();
        if (depth < _unchangedDepth) _unchangedDepth = depth;
        Entries[depth] = position;
        Depth = depth + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(int position)
    {
        _positionAtMark = position;
        _intact = _depthAtMark = Depth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DropMark() => _intact = 0;

    /// <summary>Returns the position that was marked.</summary>
    public int GoBackToMark()
    {
        Array.Copy(_saved, _intact, Entries, _intact, _depthAtMark - _intact);
        _unchangedDepth = Math.Min(_unchangedDepth, _intact);
        Depth = _intact = _depthAtMark;
        return _positionAtMark;
    }

    /// <summary>How many entries have stayed as they were since this was last called.</summary>
    public int TakeUnchangedDepth()
    {
        int unchanged = Math.Min(_unchangedDepth, Depth);
        _unchangedDepth = Depth;
        return unchanged;
    }

    private void Save()
    {
        for (int i = Depth; i < _intact; i++) _saved[i] = Entries[i];
        _intact = Depth;
    }
}
