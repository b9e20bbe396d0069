using System.Collections;
using System.Text;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime;

/// <summary>
/// Rewrites the text of a tree, and leaves all else as it was, comments and layout too. The tree itself does not
/// change.
/// </summary>
/// <remarks>
/// Edits may come in any order. One that overlaps an earlier one throws <see cref="InvalidOperationException"/> and
/// changes nothing.
/// </remarks>
public sealed class SyntaxEditor
{
    private readonly TreeText _input;
    private readonly string _text;
    private readonly List<Edit> _edits = new();

    // By offset. An insertion may stand at either end of a replacement, but not inside it.
    private readonly BitArray _isReplaced;
    private readonly HashSet<int> _replacementStarts = new();
    private readonly HashSet<int> _insertions = new();
    private readonly HashSet<int> _replacedEmptyRows = new();

    /// <summary>Makes an editor for the whole input of the tree to which a node belongs.</summary>
    /// <exception cref="ArgumentException">The tree was made from tokens without their text.</exception>
    public SyntaxEditor(SyntaxNode tree)
    {
        _input = (tree ?? throw new ArgumentNullException(nameof(tree))).Tree.Text;
        _text = _input.Whole
            ?? throw new ArgumentException("This tree has no text. Pass the text to ParseTree beside the lexer.", nameof(tree));
        _isReplaced = new BitArray(_text.Length + 1);
    }

    /// <summary>The order of edits at one offset.</summary>
    private enum Side
    {
        AfterNode,
        AtEmptyNode,
        BeforeNode,
        Replacement,
    }

    /// <summary>Puts a text in place of a node. The trivia around the node stay.</summary>
    public void Replace(SyntaxNode node, string text)
    {
        (int start, int end) = PlaceOf(node, text);
        if (start == end)
        {
            if (_replacedEmptyRows.Contains(node.Cursor.Row)) throw Overlap(node);
            Insert(node, start, text, Side.AtEmptyNode);
            _replacedEmptyRows.Add(node.Cursor.Row);
            return;
        }

        for (int offset = start; offset < end; offset++)
        {
            if (_isReplaced[offset] || (offset > start && _insertions.Contains(offset))) throw Overlap(node);
        }

        for (int offset = start; offset < end; offset++) _isReplaced[offset] = true;
        _replacementStarts.Add(start);
        _edits.Add(new Edit(start, end, text, (Side.Replacement, 0, 0)));
    }

    /// <summary>Takes out the text of a node. The trivia around the node stay.</summary>
    public void Remove(SyntaxNode node) => Replace(node, "");

    /// <summary>
    /// Puts a text just before a node, after its leading trivia. Several such texts keep the order of their calls.
    /// </summary>
    public void InsertBefore(SyntaxNode node, string text) => Insert(node, PlaceOf(node, text).Start, text, Side.BeforeNode);

    /// <summary>Puts a text just after a node. Several such texts keep the order of their calls.</summary>
    public void InsertAfter(SyntaxNode node, string text) => Insert(node, PlaceOf(node, text).End, text, Side.AfterNode);

    /// <summary>The whole input with the edits so far.</summary>
    public override string ToString()
    {
        var result = new StringBuilder(_text.Length);
        int copied = 0;
        foreach (Edit edit in _edits.OrderBy(edit => edit.Start).ThenBy(edit => edit.Order))
        {
            result.Append(_text, copied, edit.Start - copied).Append(edit.Text);
            copied = edit.End;
        }

        return result.Append(_text, copied, _text.Length - copied).ToString();
    }

    private static InvalidOperationException Overlap(SyntaxNode node) =>
        new($"This edit of the {node.Kind} at {node.Span} overlaps an earlier one. "
            + "Make one edit of the two, or parse the edited text first.");

    private (int Start, int End) PlaceOf(SyntaxNode node, string text)
    {
        _ = node ?? throw new ArgumentNullException(nameof(node));
        _ = text ?? throw new ArgumentNullException(nameof(text));
        if (node.Tree.Text != _input) throw new ArgumentException("The node belongs to another tree.", nameof(node));

        (int start, int end) = (node.Start, node.End);
        bool isInText = start >= 0 && start <= end && end <= _text.Length;
        return isInText ? (start, end) : throw new ArgumentException("The lexer gave this node offsets outside the text.", nameof(node));
    }

    private void Insert(SyntaxNode node, int offset, string text, Side side)
    {
        if (_isReplaced[offset] && !_replacementStarts.Contains(offset)) throw Overlap(node);
        _insertions.Add(offset);

        // The three texts at an empty node come as before, in place and after, and all of them between those of its neighbours.
        bool isEmpty = node.Start == node.End;
        _edits.Add(new Edit(offset, offset, text, isEmpty ? (Side.AtEmptyNode, node.Cursor.Leaf, Side.Replacement - side) : (side, 0, 0)));
    }

    private readonly struct Edit
    {
        public Edit(int start, int end, string text, (Side, int, int) order) =>
            (Start, End, Text, Order) = (start, end, text, order);

        public int Start { get; }

        public int End { get; }

        public string Text { get; }

        /// <summary>Among the edits at one offset.</summary>
        public (Side, int, int) Order { get; }
    }
}
