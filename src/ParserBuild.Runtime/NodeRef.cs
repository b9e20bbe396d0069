using System.Runtime.CompilerServices;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime;

/// <summary>
/// A node that <see cref="SyntaxNode.Walk"/> has come to. It is a value, and no member but <see cref="ToNode"/>
/// allocates.
/// </summary>
public readonly struct NodeRef
{
    private readonly SyntaxNode _root;
    private readonly Rows _rows;
    private readonly int _row;
    private readonly int _head;
    private readonly int _leaf;
    private readonly int _entered;

    /// <summary>The parameters are the fields of a <see cref="NodeWalk.Enumerator"/>.</summary>
    internal NodeRef(SyntaxNode root, Rows rows, int row, int head, int leaf, int entered)
    {
        _root = root;
        _rows = rows;
        _row = row;
        _head = head;
        _leaf = leaf;
        _entered = entered;
    }

    /// <inheritdoc cref="SyntaxNode.Kind"/>
    public string Kind => _rows.NameIn(_head);

    /// <inheritdoc cref="SyntaxNode.Rule"/>
    public int Rule => Kinds.RuleOf(RowKind);

    /// <inheritdoc cref="SyntaxNode.IsToken"/>
    public bool IsToken => Kinds.IsToken(RowKind);

    /// <inheritdoc cref="SyntaxNode.IsError"/>
    public bool IsError => Kinds.IsError(RowKind);

    /// <inheritdoc cref="SyntaxNode.IsMissing"/>
    public bool IsMissing => (_head & Rows.MissingFlag) != 0;

    /// <summary>The offset of the first character.</summary>
    public int Start
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Tree tree = _root.Tree;
            bool beginsWithText = tree.WasScanned && (_rows.HeadOf(_leaf) & Rows.FilledFlag) != 0;
            return beginsWithText ? _rows.StartOf(_leaf) : tree.StartOf(CursorAt(_root, _row, _leaf, _entered));
        }
    }

    /// <summary>The offset just past the last character.</summary>
    public int End
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Tree tree = _root.Tree;
            int last = (_head & Rows.FilledFlag) != 0 ? _row : _rows.LastFilledAt(_row);
            bool hasText = tree.WasScanned && last >= _leaf;
            return hasText ? _rows.StartOf(last) + _rows.LengthOf(last) : tree.PlaceOf(CursorAt(_root, _row, _leaf, _entered)).End;
        }
    }

    /// <summary>The input from <see cref="Start"/> to <see cref="End"/>.</summary>
    public ReadOnlySpan<char> Text => _root.Tree.Text.Slice(Start, End);

    private RowKinds Kinds => _rows.Kinds;

    private int RowKind => _rows.KindIn(_head);

    /// <summary>
    /// The node's object. It is found from the node at which the walk began, in time that grows with its depth there.
    /// </summary>
    public SyntaxNode ToNode() => _root.Find(_row);

    /// <summary>A cursor that is good for the node's place. What comes before a node matters only if that is empty.</summary>
    private static Cursor CursorAt(SyntaxNode root, int row, int leaf, int entered)
    {
        Rows rows = root.Tree.Rows;
        int previous = rows.LastFilledAt(row);
        bool leadsEntered = entered != 0 && rows.LastFilledAt(entered) > previous;
        bool leadsOutside = root.Cursor.IsLeading && root.Cursor.Previous == previous;
        return new Cursor(row, leaf, previous, isLeading: leadsEntered || leadsOutside);
    }
}
