using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime;

/// <summary>A node that <see cref="SyntaxNode.Walk"/> has come to. It is a value, and no member but <see cref="ToNode"/> allocates.</summary>
public readonly struct NodeRef
{
    private readonly SyntaxNode _root;
    private readonly Tree _tree;
    private readonly Cursor _cursor;

    internal NodeRef(SyntaxNode root, Tree tree, Cursor cursor)
    {
        _root = root;
        _tree = tree;
        _cursor = cursor;
    }

    /// <inheritdoc cref="SyntaxNode.Kind"/>
    public string Kind => _tree.KindOf(_cursor);

    /// <inheritdoc cref="SyntaxNode.Rule"/>
    public int Rule => _tree.RuleOf(_cursor);

    /// <inheritdoc cref="SyntaxNode.IsToken"/>
    public bool IsToken => _tree.IsToken(_cursor);

    /// <inheritdoc cref="SyntaxNode.IsError"/>
    public bool IsError => _tree.IsError(_cursor);

    /// <inheritdoc cref="SyntaxNode.IsMissing"/>
    public bool IsMissing => _tree.Rows.IsMissing(_cursor.Row);

    /// <summary>The offset of the first character.</summary>
    public int Start => _tree.StartOf(_cursor);

    /// <summary>The offset just past the last character.</summary>
    public int End => _tree.EndOf(_cursor);

    /// <summary>The input from <see cref="Start"/> to <see cref="End"/>.</summary>
    public ReadOnlySpan<char> Text => _tree.Text.Slice(Start, End);

    /// <summary>The node's object. It is found from the node at which the walk began, in time that grows with its depth there.</summary>
    public SyntaxNode ToNode() => _root.Find(_cursor.Row);
}
