using System.Runtime.CompilerServices;

namespace ParserBuild.Runtime.Trees;

/// <summary>
/// A node among the <see cref="Rows"/> of a tree, with what a walk from the root has learnt on the way to it.
/// </summary>
internal struct Cursor
{
    public int Row;

    /// <summary>The node's first leaf.</summary>
    public int Leaf;

    // The last filled token before the node. It is complemented if no filled token of the node's parent comes before the node.
    private int _previous;

    public Cursor(TreeSlot root) => (Row, Leaf, _previous) = (root.Row, root.Leaf, 0);

    public Cursor(int row, int leaf, int previous, bool isLeading) =>
        (Row, Leaf, _previous) = (row, leaf, isLeading ? ~previous : previous);

    /// <summary>The last filled token before the node; 0 if there is none.</summary>
    public readonly int Previous => _previous < 0 ? ~_previous : _previous;

    /// <summary>
    /// Whether it comes before all the text of some node around it. If it is empty, it then lies at the start of that
    /// text.
    /// </summary>
    public readonly bool IsLeading => _previous < 0;

    /// <summary>Goes from a branch to its first child.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Descend(Rows rows, bool isVisible)
    {
        if (isVisible && _previous >= 0 && rows.LastFilledAt(Row) > _previous) _previous = ~_previous;
        Row = rows.FirstChildOf(Row);
    }

    /// <summary>
    /// Goes past the node and all below it. Returns false if no further node begins before the row
    /// <paramref name="limit"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Pass(Rows rows, int limit)
    {
        int leaf = rows.LeafAfter(Row, limit);
        if (leaf == Rows.None) return false;

        int lastFilled = rows.LastFilledAt(Row);
        if (lastFilled >= Leaf) _previous = lastFilled;
        Leaf = leaf;
        Row = rows.TopOf(leaf);
        return true;
    }
}
