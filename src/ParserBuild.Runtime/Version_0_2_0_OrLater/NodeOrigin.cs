using System.ComponentModel;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime.Version_0_2_0_OrLater;

/// <summary>For generated code: where in its tree a node lies that is being made.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct NodeOrigin
{
    internal NodeOrigin(Tree tree, Cursor cursor, SyntaxNode? parent) => (Tree, Cursor, Parent) = (tree, cursor, parent);

    internal Tree Tree { get; }

    internal Cursor Cursor { get; }

    internal SyntaxNode? Parent { get; }
}
