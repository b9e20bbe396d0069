using System.Runtime.CompilerServices;
using static ParserBuild.Runtime.Trees.Rows;

namespace ParserBuild.Runtime.Trees;

/// <summary>What a parser's stack holds for a symbol while it builds a tree: its row, and that of its first leaf.</summary>
internal struct TreeSlot
{
    public int Row;
    public int Leaf;
}

/// <summary>Appends <see cref="Rows"/>. The children of each node must be the last nodes that have no parent yet.</summary>
internal sealed class RowWriter
{
    private const int FirstChunkSize = 128;

    private readonly RowKinds _kinds;
    private readonly int[] _ruleHeads;
    private readonly int _numberShift;
    private readonly int _maxNumber;
    private readonly int _firstTokenKind;
    private readonly int _firstTokenHead;

    private int[][] _chunks = new int[1][];
    private int[] _chunk;

    // Where the next row goes, and the last place in this chunk where one may.
    private int _next;
    private int _last;

    private int _lastToken;

    public RowWriter(RowKinds kinds)
    {
        _kinds = kinds;
        _ruleHeads = kinds.RuleHeads;
        _numberShift = kinds.NumberShift;
        _maxNumber = (int)(uint.MaxValue >> kinds.NumberShift);
        _firstTokenKind = kinds.FirstToken;
        _firstTokenHead = TokenHead(terminal: 0) | FilledFlag | ThreeWords;
        _chunks[0] = _chunk = new int[FirstChunkSize];
        _last = FirstChunkSize - MaxRowSize;
        Append(TokenHead(terminal: 0) | FourWords, 0, 0, 0);
    }

    /// <summary>Is told the number of words so far whenever a chunk is full.</summary>
    public Action<int>? ChunkFilled { get; set; }

    public Rows ToRows() => new(_chunks, _next, _kinds);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TreeSlot AddToken(int terminal, int start, int length)
    {
        if (_next > _last || unchecked((uint)(length - 1) >= (uint)_maxNumber)) return AddRareToken(terminal, start, length);

        int row = _lastToken = _next;
        int[] chunk = _chunk;
        int at = row & ChunkMask;
        chunk[at + TopWord] = row;
        chunk[at + 1] = start;
        chunk[at] = (length << _numberShift) | (_firstTokenHead + (terminal << KindShift));
        _next = row + 3;
        return new TreeSlot { Row = row, Leaf = row };
    }

    /// <summary>Replaces the symbols of a rule, of which <paramref name="first"/> is the first, by its node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddRule(int rule, ref TreeSlot first)
    {
        int row = _next;
        int head = _ruleHeads[rule];
        if ((head & LeafFlag) != 0)
        {
            if (head != RowKinds.NoRow) first = AddEmpty(rule);
        }
        else if (row > _last || !FitsHead(row, first))
        {
            first = AddBranch(rule, first);
        }
        else
        {
            _chunk[row & ChunkMask] = head | Distances(row, first);
            _next = row + 1;
            first.Row = row;
            Word(first.Leaf + TopWord) = row;
        }
    }

    public TreeSlot AddEmpty(int kind)
    {
        MakeRoom();
        int row = Append(_kinds.HeadOf(kind) | LeafFlag | ThreeWords, _lastToken, _next, 0);
        return new TreeSlot { Row = row, Leaf = row };
    }

    /// <summary>Adds a node whose children are <paramref name="first"/> and all that came after it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public TreeSlot AddBranch(int kind, TreeSlot first)
    {
        MakeRoom();
        int head = _kinds.HeadOf(kind) | (FitsHead(_next, first) ? Distances(_next, first) : ThreeWords);
        int row = Word(first.Leaf + TopWord) = Append(head, _lastToken, first.Row, 0);
        return new TreeSlot { Row = row, Leaf = first.Leaf };
    }

    public void MarkMissing(int token) => Word(token) |= MissingFlag;

    /// <summary>Lets the children of a node take its place.</summary>
    public void Hide(int row)
    {
        int kindBits = ((1 << _numberShift) - 1) & -(1 << KindShift);
        Word(row) = (Word(row) & ~kindBits) | _kinds.HeadOf(_kinds.Group);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool FitsHead(int branch, TreeSlot first) =>
        branch - first.Row <= _maxNumber >> TokenDistanceBits && branch - _lastToken <= MaxTokenDistance;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Distances(int branch, TreeSlot first) =>
        (((branch - first.Row) << TokenDistanceBits) | (branch - _lastToken)) << _numberShift;

    private int TokenHead(int terminal) => ((_firstTokenKind + terminal) << KindShift) | LeafFlag;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Word(int word) => ref _chunks[word >> ChunkBits][word & ChunkMask];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private TreeSlot AddRareToken(int terminal, int start, int length)
    {
        MakeRoom();
        bool fitsHead = length > 0 && length <= _maxNumber;
        int head = TokenHead(terminal) | (length > 0 ? FilledFlag : 0) | (fitsHead ? (length << _numberShift) | ThreeWords : FourWords);
        int row = _lastToken = Append(head, start, _next, length > 0 ? length : -LastFilledToken());
        return new TreeSlot { Row = row, Leaf = row };
    }

    private int LastFilledToken() => (Word(_lastToken) & FilledFlag) != 0 ? _lastToken : -Word(_lastToken + 3);

    /// <summary>Writes four words, of which the head says how many count.</summary>
    private int Append(int head, int second, int third, int fourth)
    {
        int row = _next;
        int at = row & ChunkMask;
        _chunk[at] = head;
        _chunk[at + 1] = second;
        _chunk[at + 2] = third;
        _chunk[at + 3] = fourth;
        _next = row + 1 + (head & SizeMask);
        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakeRoom()
    {
        if (_next > _last) Grow();
    }

    private void Grow()
    {
        // The first chunk starts small, for the many trees that are.
        if (_chunk.Length < ChunkSize)
        {
            Array.Resize(ref _chunk, _chunk.Length * 4);
            _chunks[0] = _chunk;
            _last = _chunk.Length - MaxRowSize;
            return;
        }

        int index = (_last >> ChunkBits) + 1;
        if (index == _chunks.Length) Array.Resize(ref _chunks, index * 2);
#if NET8_0_OR_GREATER
        _chunks[index] = _chunk = GC.AllocateUninitializedArray<int>(ChunkSize);
#else
        _chunks[index] = _chunk = new int[ChunkSize];
#endif
        _next = index << ChunkBits;
        _last = _next + LastRowInChunk;
        ChunkFilled?.Invoke(_next);
    }
}
