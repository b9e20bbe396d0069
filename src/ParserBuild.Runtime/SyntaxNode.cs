using System.Collections.ObjectModel;
using System.Diagnostics;
using System.Globalization;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime;

/// <summary>
/// A node of a concrete syntax tree: a rule with its children, or a token. It never changes, and no member recurses.
/// </summary>
[DebuggerDisplay("{Kind,nq} at {Span}")]
public sealed class SyntaxNode
{
    // A token has no rule, so it keeps the complement of its terminal here.
    private readonly int _rule;
    private readonly TreeText _text;

    internal SyntaxNode(TreeText text, string kind, int rule, Location place, SyntaxNode[] parts)
    {
        _text = text;
        Kind = kind;
        _rule = rule;
        Place = place;
        Parts = parts;
    }

    /// <summary>
    /// The symbol's name in the grammar: <c>expr</c>, <c>NUM</c>, or with its quotes a literal that has none,
    /// <c>'+'</c>.
    /// </summary>
    public string Kind { get; }

    /// <summary>The rule's number in the listing; -1 for a token.</summary>
    public int Rule => Math.Max(_rule, -1);

    /// <summary>Whether this is a token, <c>error</c> included.</summary>
    public bool IsToken => _rule < 0;

    /// <summary>Whether this is the token <c>error</c>. Its children are what recovery dropped and skipped.</summary>
    public bool IsError => _rule == ~Terminals.Error;

    /// <summary>From the first token to the last. It lies within the span of the parent.</summary>
    public Location Span => _text.Locate(Place);

    /// <summary>A copy of the input in <see cref="Span"/>. Empty if the parser was given tokens without their text.</summary>
    public string Text => _text.Slice(Place).ToString();

    /// <summary>The symbols of the rule, in order. The items of an EBNF list, option or group are among them.</summary>
    public IReadOnlyList<SyntaxNode> Children => Parts.Length == 0 ? Parts : new ReadOnlyCollection<SyntaxNode>(Parts);

    /// <summary>The span, perhaps without lines. Only the builder sets it.</summary>
    internal Location Place { get; set; }

    /// <summary>The children. Only the builder sets them.</summary>
    internal SyntaxNode[] Parts { get; set; }

    /// <summary>This node and all below it, each before its children.</summary>
    public IEnumerable<SyntaxNode> DescendantsAndSelf() =>
        TreeWalk.Of(this).Where(step => !step.IsLeaving).Select(step => step.Node);

    /// <summary>The fully reduced tree, in which each rule with just one child is replaced by that child.</summary>
    public SyntaxNode ToReduced()
    {
        var done = new Stack<SyntaxNode>();
        foreach ((SyntaxNode node, _, bool isLeaving) in TreeWalk.Of(this))
        {
            if (!isLeaving || (node.Parts.Length == 1 && !node.IsToken)) continue;
            SyntaxNode[] parts = node.Parts.Length == 0 ? node.Parts : new SyntaxNode[node.Parts.Length];
            for (int i = parts.Length - 1; i >= 0; i--) parts[i] = done.Pop();
            done.Push(parts.Length == 0 ? node : new SyntaxNode(_text, node.Kind, node._rule, node.Place, parts));
        }

        return done.Pop();
    }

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
}
