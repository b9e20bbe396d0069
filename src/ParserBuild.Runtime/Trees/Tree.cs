using System.Runtime.CompilerServices;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Trees;

/// <summary>
/// What the nodes of one tree share: its rows, and what turns a row into a kind, a place and a node. Any thread may
/// read it.
/// </summary>
internal sealed class Tree
{
    // For a lexer of the user's, the start of a token's row is an index into this list.
    private readonly List<Location>? _places;

    // In a fully reduced tree, the tree that it was made from. They share their rows.
    private readonly Tree? _unreduced;

    public Tree(Rows rows, TreeGrammar grammar, TreeText text, List<Location>? places, Tree? unreduced = null)
    {
        Rows = rows;
        Grammar = grammar;
        Kinds = grammar.Kinds;
        Text = text;
        _places = places;
        _unreduced = unreduced;
    }

    public Rows Rows { get; }

    public TreeGrammar Grammar { get; }

    public RowKinds Kinds { get; }

    public TreeText Text { get; }

    /// <summary>Whether the built-in lexer made the tokens.</summary>
    public bool WasScanned => _places is null;

    public bool IsReduced => _unreduced is not null;

    public SyntaxNode CreateNode(Cursor node, SyntaxNode? parent)
    {
        var origin = new NodeOrigin(this, node, parent);
        bool isTyped = Grammar.Shape is not null && _unreduced is null && RuleOf(node) >= 0;
        return (isTyped ? Grammar.Shape!.CreateNode(RuleOf(node), origin) : null) ?? new SyntaxNode(origin);
    }

    /// <summary>The root of the tree in which each rule with just one child is hidden.</summary>
    public SyntaxNode Reduce(Cursor root)
    {
        Tree full = _unreduced ?? this;
        while (full.OnlyChildOf(root) is { } child) root = child;
        return new Tree(Rows, Grammar, Text, _places, full).CreateNode(root, parent: null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsVisible(Cursor node) => !Rows.IsHidden(node.Row) && !IsReducedAway(node);

    public bool IsReducedAway(Cursor node) => _unreduced?.OnlyChildOf(node) is not null;

    public string KindOf(Cursor node) => Kinds.Names[Rows.KindOf(node.Row)];

    /// <summary>-1 for a token.</summary>
    public int RuleOf(Cursor node) => Kinds.RuleOf(Rows.KindOf(node.Row));

    public bool IsToken(Cursor node) => Kinds.IsToken(Rows.KindOf(node.Row));

    public bool IsError(Cursor node) => Kinds.IsError(Rows.KindOf(node.Row));

    public bool IsEmpty(Cursor node) => Rows.LastFilledAt(node.Row) < node.Leaf;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartOf(Cursor node) =>
        _places is null && !IsEmpty(node) ? Rows.StartOf(Rows.FirstFilledFrom(node.Leaf)) : PlaceOf(node).Start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndOf(Cursor node)
    {
        int last = Rows.LastFilledAt(node.Row);
        return _places is null && last >= node.Leaf ? Rows.StartOf(last) + Rows.LengthOf(last) : PlaceOf(node).End;
    }

    /// <summary>From the node's first filled token to its last. The lines may be yet to be worked out.</summary>
    public Location PlaceOf(Cursor node)
    {
        if (!IsEmpty(node)) return PlaceOfToken(Rows.FirstFilledFrom(node.Leaf)).Merge(PlaceOfToken(Rows.LastFilledAt(node.Row)));

        // An empty node lies at the end of what precedes it, unless that is outside its parent.
        if (node.IsLeading) return PlaceOfToken(Rows.FirstFilledFrom(node.Leaf)).AtStart();
        int token = Rows.LastTokenAt(node.Leaf);
        bool isTextEnd = token == node.Previous || EndsNode(token, node.Previous);
        return PlaceOfToken(isTextEnd ? node.Previous : token).AtEnd();
    }

    public Location PlaceOfToken(int token)
    {
        if (token == 0) return default;
        int start = Rows.StartOf(token);
        return _places?[start] ?? new Location(start, start + Rows.LengthOf(token), 0, 0, 0, 0);
    }

    /// <summary>
    /// Whether an empty token comes after all the text of some node around it, given the filled token before it.
    /// </summary>
    private bool EndsNode(int emptyToken, int previous)
    {
        if (previous == 0) return false;
        for (int row = emptyToken; row < Rows.End && Rows.LastFilledAt(row) == previous; row = Rows.After(row))
        {
            if (!Rows.IsLeaf(row) && !Rows.IsHidden(row) && Rows.Holds(row, previous)) return true;
        }

        return false;
    }

    private Cursor? OnlyChildOf(Cursor node)
    {
        var children = new ChildCursor(this, node);
        if (IsToken(node) || !children.MoveNext()) return null;
        Cursor first = children.Current;
        return children.MoveNext() ? null : first;
    }
}
