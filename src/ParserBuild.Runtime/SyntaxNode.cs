using System.Collections.ObjectModel;
using System.Diagnostics;
using System.Globalization;
using ParserBuild.Runtime.Trees;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime;

/// <summary>
/// A node of a concrete syntax tree: a rule with its children, or a token. It never changes, and no member recurses.
/// </summary>
/// <remarks>
/// A tree is stored as rows of numbers. A node's object is made when it is first asked for, and then stays the same.
/// </remarks>
[DebuggerDisplay("{Kind,nq} at {Span}")]
public partial class SyntaxNode
{
    private const int UsualChildren = 8;

    private SyntaxNode[]? _children;

    internal SyntaxNode(NodeOrigin origin)
    {
        Tree = origin.Tree;
        Cursor = origin.Cursor;
        Parent = origin.Parent;
    }

    /// <summary>The symbol's name: <c>expr</c>, <c>NUM</c>, or with its quotes a literal that has none, <c>'+'</c>.</summary>
    public string Kind => Tree.KindOf(Cursor);

    /// <summary>The rule's number in the listing; -1 for a token.</summary>
    public int Rule => Tree.RuleOf(Cursor);

    /// <summary>Whether this is a token, <c>error</c> included.</summary>
    public bool IsToken => Tree.IsToken(Cursor);

    /// <summary>Whether this is the token <c>error</c>. Its children are what recovery dropped and skipped.</summary>
    public bool IsError => Tree.IsError(Cursor);

    /// <summary>Whether this is a token that the input lacks, and that repair put in. It has no text.</summary>
    public bool IsMissing => Tree.Rows.IsMissing(Cursor.Row);

    /// <summary>From the first token to the last. It lies within the span of the parent.</summary>
    public Location Span => Tree.Text.Locate(Tree.PlaceOf(Cursor));

    /// <summary>A copy of the input in <see cref="Span"/>. Empty if the parser was given tokens without their text.</summary>
    public string Text => Tree.Text.Slice(Start, End).ToString();

    /// <summary>The node among whose children this is; null for the root.</summary>
    public SyntaxNode? Parent { get; }

    /// <summary>The symbols of the rule, in order. The items of an EBNF list, option or group are among them.</summary>
    public IReadOnlyList<SyntaxNode> Children => Parts.Length == 0 ? Parts : new ReadOnlyCollection<SyntaxNode>(Parts);

    internal Tree Tree { get; }

    internal Cursor Cursor { get; }

    internal int Start => Tree.StartOf(Cursor);

    internal int End => Tree.EndOf(Cursor);

    /// <summary>The children. Of two threads that make them at once, the first to finish gives them to both.</summary>
    internal SyntaxNode[] Parts
    {
        get
        {
            if (_children is not null) return _children;
            if (Tree.Rows.IsLeaf(Cursor.Row)) return Array.Empty<SyntaxNode>();
            return Interlocked.CompareExchange(ref _children, CreateChildren(), null) ?? _children;
        }
    }

    /// <summary>This node and all below it, each before its children.</summary>
    public IEnumerable<SyntaxNode> DescendantsAndSelf()
    {
        yield return this;
        var above = new Stack<(SyntaxNode[] Siblings, int Next)>();
        (SyntaxNode[] siblings, int next) = (Parts, 0);
        while (next < siblings.Length)
        {
            SyntaxNode node = siblings[next++];
            yield return node;

            if (node.Parts.Length > 0)
            {
                if (next < siblings.Length) above.Push((siblings, next));
                (siblings, next) = (node.Parts, 0);
            }
            else if (next == siblings.Length && above.Count > 0)
            {
                (siblings, next) = above.Pop();
            }
        }
    }

    /// <summary>
    /// The same nodes as <see cref="DescendantsAndSelf"/>, for <c>foreach</c>, but without making an object for any.
    /// </summary>
    public NodeWalk Walk() => new(this);

    /// <summary>
    /// The innermost node at or below this one whose span holds the character at an offset; null if there is none.
    /// </summary>
    public SyntaxNode? NodeAt(int offset)
    {
        SyntaxNode? found = null;
        for (SyntaxNode? node = this; node is not null && node.Start <= offset && offset < node.End; node = node.FirstChildPast(offset))
        {
            found = node;
        }

        return found;
    }

    /// <summary>
    /// The fully reduced tree, in which each rule with just one child is replaced by that child. Its nodes are not
    /// typed.
    /// </summary>
    public SyntaxNode ToReduced() => Parts.Length == 0 ? this : Tree.Reduce(Cursor);

    /// <summary>Writes the tree as an outline, with a line for each node.</summary>
    public void WriteTo(TextWriter writer) =>
        TreePrinter.WriteOutline(this, writer ?? throw new ArgumentNullException(nameof(writer)));

    /// <summary>The tree on one line: <c>(sum (sum NUM "1") '+' NUM "2")</c>.</summary>
    public override string ToString()
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        TreePrinter.WriteOnOneLine(this, writer);
        return writer.ToString();
    }

    /// <summary>The node at or below this one that has a row.</summary>
    internal SyntaxNode Find(int row)
    {
        SyntaxNode node = this;
        while (node.Cursor.Row != row) node = node.FirstChildWhere(child => child.Cursor.Row >= row)!;
        return node;
    }

    private SyntaxNode? FirstChildPast(int offset) => FirstChildWhere(child => child.End > offset);

    /// <summary>A binary search, for a test that holds from some child on.</summary>
    private SyntaxNode? FirstChildWhere(Predicate<SyntaxNode> isFarEnough)
    {
        SyntaxNode[] children = Parts;
        int low = 0;
        for (int high = children.Length; low < high;)
        {
            int middle = low + ((high - low) / 2);
            if (isFarEnough(children[middle])) high = middle;
            else low = middle + 1;
        }

        return low < children.Length ? children[low] : null;
    }

    private SyntaxNode[] CreateChildren()
    {
        // One pass counts the children and finds the first few, which are usually all.
        Span<Cursor> firstFew = stackalloc Cursor[UsualChildren];
        var rest = new ChildCursor(Tree, Cursor);
        int count = 0;
        while (count < UsualChildren && rest.MoveNext()) firstFew[count++] = rest.Current;
        for (ChildCursor counter = rest; count >= UsualChildren && counter.MoveNext();) count++;
        if (count == 0) return Array.Empty<SyntaxNode>();

        var children = new SyntaxNode[count];
        for (int i = 0; i < count; i++)
        {
            if (i >= UsualChildren) rest.MoveNext();
            children[i] = Tree.CreateNode(i < UsualChildren ? firstFew[i] : rest.Current, this);
        }

        return children;
    }
}
