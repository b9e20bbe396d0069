namespace ParserBuild.Runtime.Trees;

/// <summary>A depth-first walk whose stack is on the heap.</summary>
internal static class TreeWalk
{
    /// <summary>Gives each node twice: before its children, and on leaving it.</summary>
    public static IEnumerable<(SyntaxNode Node, int Depth, bool IsLeaving)> Of(SyntaxNode root)
    {
        var path = new Stack<(SyntaxNode Node, int NextChild)>();
        path.Push((root, 0));
        while (path.Count > 0)
        {
            (SyntaxNode node, int next) = path.Pop();
            if (next == 0) yield return (node, path.Count, false);
            if (next == node.Parts.Length)
            {
                yield return (node, path.Count, true);
                continue;
            }

            path.Push((node, next + 1));
            path.Push((node.Parts[next], 0));
        }
    }
}
