using System.Runtime.CompilerServices;

namespace ParserBuild.Runtime.Trees;

/// <summary>The nodes of a tree, as rows of one to four words in the order in which an LR parser finishes them.</summary>
/// <remarks>
/// A row is known by the index of its first word. A <em>leaf</em> is a token or a rule without symbols, and any other
/// row is a <em>branch</em>. A token is <em>filled</em> if it is not empty. Row 0 is an empty token before all others.
/// <code>
/// branch        head (with the distances back to its first child and its last token)
/// far branch    head                 last token   first child
/// empty rule    head                 last token   top
/// token         head (with length)   start        top
/// long token    head                 start        top           length
/// empty token   head                 start        top           minus the filled token before it
/// </code>
/// The <em>top</em> of a leaf is the highest node that begins with it. For <c>(sum (sum 1) + 2)</c> the rows are
/// <c>1 sum + 2 sum</c>, and the top of <c>1</c> is the last row. So a walk with parents first needs no stack: from a
/// branch it goes to the first child, and from a leaf to the top of the next leaf.
/// </remarks>
internal sealed class Rows
{
    // Chunks keep a growing tree from being copied. No row lies in two of them.
    public const int ChunkBits = 11;
    public const int ChunkSize = 1 << ChunkBits;
    public const int ChunkMask = ChunkSize - 1;
    public const int MaxRowSize = 4;
    public const int LastRowInChunk = ChunkSize - MaxRowSize;

    // From its lowest bit, a head holds the row's size less 1, four flags, the kind, and a number that fits in what is left.
    public const int SizeMask = 3;
    public const int ThreeWords = 2;
    public const int FourWords = 3;
    public const int LeafFlag = 4;
    public const int FilledFlag = 8;
    public const int HiddenFlag = 16;
    public const int MissingFlag = 32;
    public const int KindShift = 6;

    // The lowest bits of the number in a branch are the distance to its last token.
    public const int TokenDistanceBits = 5;
    public const int MaxTokenDistance = (1 << TokenDistanceBits) - 1;

    public const int TopWord = 2;
    public const int None = -1;

    private readonly int[][] _chunks;
    private readonly string[] _names;
    private readonly int _numberShift;
    private readonly int _kindMask;
    private readonly int _firstTokenKind;
    private readonly int _tokenKindCount;

    public Rows(int[][] chunks, int end, RowKinds kinds)
    {
        _chunks = chunks;
        End = end;
        Kinds = kinds;
        _names = kinds.Names;
        _numberShift = kinds.NumberShift;
        _kindMask = (1 << (kinds.NumberShift - KindShift)) - 1;
        _firstTokenKind = kinds.FirstToken;
        _tokenKindCount = kinds.TerminalCount;
    }

    public RowKinds Kinds { get; }

    /// <summary>Where a further row would begin.</summary>
    public int End { get; }

    private int this[int word]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _chunks[word >> ChunkBits][word & ChunkMask];
    }

    public int HeadOf(int row) => this[row];

    public int KindIn(int head) => (head >> KindShift) & _kindMask;

    public string NameIn(int head) => _names[KindIn(head)];

    public int ChildDistanceIn(int head) => NumberIn(head) >> TokenDistanceBits;

    public int KindOf(int row) => KindIn(this[row]);

    public bool IsHidden(int row) => (this[row] & HiddenFlag) != 0;

    /// <summary>The chunk that holds a row.</summary>
    public int[] ChunkOf(int row) => _chunks[row >> ChunkBits];

    public bool IsLeaf(int row) => (this[row] & LeafFlag) != 0;

    public bool IsMissing(int row) => (this[row] & MissingFlag) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsToken(int row) => unchecked((uint)(KindOf(row) - _firstTokenKind) < (uint)_tokenKindCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int After(int row)
    {
        int next = row + 1 + (this[row] & SizeMask);
        return (next & ChunkMask) > LastRowInChunk ? (next | ChunkMask) + 1 : next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstChildOf(int branch) => (this[branch] & SizeMask) == 0 ? branch - ChildDistanceIn(this[branch]) : this[branch + 2];

    public int TopOf(int leaf) => this[leaf + TopWord];

    /// <summary>The first leaf after a row and before a limit, or <see cref="None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LeafAfter(int row, int limit)
    {
        for (row = After(row); row < limit; row = After(row))
        {
            if (IsLeaf(row)) return row;
        }

        return None;
    }

    public int StartOf(int token) => this[token + 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LengthOf(int token) => (this[token] & SizeMask) == ThreeWords ? NumberIn(this[token]) : Math.Max(this[token + 3], 0);

    /// <summary>The last token in this row's node or before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastTokenAt(int row)
    {
        int head = this[row];
        if ((head & SizeMask) == 0) return row - (NumberIn(head) & MaxTokenDistance);
        return IsToken(row) ? row : this[row + 1];
    }

    /// <summary>The last filled token in this row's node or before it; 0 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastFilledAt(int row)
    {
        int token = LastTokenAt(row);
        return (this[token] & FilledFlag) != 0 ? token : -this[token + 3];
    }

    /// <summary>The first filled token at or after a row, or <see cref="None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstFilledFrom(int row)
    {
        for (; row < End; row = After(row))
        {
            if ((this[row] & FilledFlag) != 0) return row;
        }

        return None;
    }

    /// <summary>Whether a branch holds a row that comes before it.</summary>
    public bool Holds(int branch, int row)
    {
        while (branch > row && !IsLeaf(branch)) branch = FirstChildOf(branch);
        return branch <= row;
    }

    private int NumberIn(int head) => unchecked((int)((uint)head >> _numberShift));
}
