namespace ParserBuild.Runtime.Trees;

/// <summary>
/// Gives a node its final children. Hidden nodes (EBNF and mid-rule actions) and <c>error</c> tokens grow by a level for each
/// item, and stay so until a visible rule takes them. Each is thus opened once, and a list costs linear time whichever
/// way it leans.
/// </summary>
internal sealed class Splicer
{
    private readonly Stack<SyntaxNode> _toOpen = new();
    private readonly List<SyntaxNode> _children = new();

    public static bool IsHidden(SyntaxNode node) => node.Kind.Length == 0 && !node.IsToken;

    public void Complete(SyntaxNode node)
    {
        if (Array.Exists(node.Parts, part => IsHidden(part) || part.IsError))
        {
            Splice(node);

            // This goes one level deep: an error has opened the errors among its parts.
            foreach (SyntaxNode child in node.Parts)
            {
                if (child.IsError) Complete(child);
            }
        }

        if (!node.Place.IsEmpty) PullInEmptyEdges(node);
    }

    /// <summary>Makes one token of each run of them among the children.</summary>
    public static void JoinTokens(SyntaxNode node)
    {
        SyntaxNode[] parts = node.Parts;
        int kept = 0;
        foreach (SyntaxNode part in parts)
        {
            if (kept > 0 && part.IsToken && parts[kept - 1].IsToken) parts[kept - 1].Place = parts[kept - 1].Place.Merge(part.Place);
            else parts[kept++] = part;
        }

        Array.Resize(ref parts, kept);
        node.Parts = parts;
    }

    /// <summary>
    /// An empty node lies at the end of what precedes it, which may be outside its parent. It is moved only once, as
    /// that parent is not empty.
    /// </summary>
    private static void PullInEmptyEdges(SyntaxNode node)
    {
        SyntaxNode[] parts = node.Parts;
        for (int i = 0; i < parts.Length && parts[i].Place.IsEmpty; i++) Move(parts[i], node.Place.AtStart());
        for (int i = parts.Length - 1; i >= 0 && parts[i].Place.IsEmpty; i--) Move(parts[i], node.Place.AtEnd());
    }

    private static void Move(SyntaxNode empty, Location place)
    {
        empty.Place = place;
        if (empty.Parts.Length == 0) return;
        foreach (SyntaxNode node in empty.DescendantsAndSelf()) node.Place = place;
    }

    private void Splice(SyntaxNode node)
    {
        Open(node);
        while (_toOpen.Count > 0)
        {
            SyntaxNode part = _toOpen.Pop();
            if (IsHidden(part) || (part.IsError && node.IsError)) Open(part);
            else _children.Add(part);
        }

        node.Parts = _children.ToArray();
        _children.Clear();
    }

    private void Open(SyntaxNode node)
    {
        for (int i = node.Parts.Length - 1; i >= 0; i--) _toOpen.Push(node.Parts[i]);
    }
}
