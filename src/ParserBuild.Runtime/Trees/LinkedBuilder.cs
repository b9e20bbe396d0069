using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Trees;

/// <summary>
/// For an engine that finishes its nodes in any order, as the NSLR one does when it reduces a later phrase first. It
/// links each node to its first child and its next sibling, and writes the rows when the parse is over.
/// </summary>
internal sealed class LinkedBuilder : TreeBuilder
{
    // Node 0 stands for none. A slot's row is the index of its node.
    private Node[] _nodes = new Node[Capacity.First];
    private int _count = 1;

    // These are bounded like nodes, because in a damaged table file such rules may reduce to one another for ever.
    private long _reductionsWithoutNode;

    public LinkedBuilder(ParserEngine engine, TreeGrammar grammar, string? text, bool keepsLocations, IParseObserver? observer)
        : base(engine, grammar, text, keepsLocations, observer)
    {
    }

    public override void Reduce(int rule, TreeSlot[] stack, int first)
    {
        bool hasNode = Kinds.RuleHeads[rule] != RowKinds.NoRow;
        if (hasNode) stack[first] = AddNode(rule, new ReadOnlySpan<TreeSlot>(stack, first, Kinds.Lengths[rule]));
        else if (++_reductionsWithoutNode % Rows.ChunkSize == 0) CheckSize(_reductionsWithoutNode);
    }

    protected override TreeSlot AddToken(int terminal, int start, int length) =>
        Add(new Node { Kind = Kinds.FirstToken + terminal, FirstChildOrStart = start, Length = length });

    protected override TreeSlot AddNode(int kind, ReadOnlySpan<TreeSlot> children)
    {
        for (int i = 1; i < children.Length; i++) _nodes[children[i - 1].Row].NextSibling = children[i].Row;
        return Add(new Node { Kind = kind, FirstChildOrStart = children.IsEmpty ? 0 : children[0].Row });
    }

    protected override (Rows Rows, TreeSlot Root) Complete(TreeSlot result)
    {
        var writer = new RowWriter(Kinds);
        TreeSlot root = WriteRows(writer, result.Row);
        return (writer.ToRows(), root);
    }

    private TreeSlot Add(Node node)
    {
        if (_count == _nodes.Length) Array.Resize(ref _nodes, (int)Math.Min(2L * _count, int.MaxValue));
        if (_count % Rows.ChunkSize == 0) CheckSize(_count);
        _nodes[_count] = node;
        return new TreeSlot { Row = _count++ };
    }

    private TreeSlot WriteRows(RowWriter writer, int root)
    {
        // The nodes that are open, each with the number of written nodes that came before its children.
        var open = new Stack<(int Node, int Base)>();
        var written = new TreeSlot[Capacity.First];
        int count = 0;
        Node run = default;

        _nodes[root].NextSibling = 0;
        for (int next = root; next != 0 || open.Count > 0; next = _nodes[next].NextSibling)
        {
            for (; next != 0 && _nodes[next].Kind < Kinds.FirstToken; next = _nodes[next].FirstChildOrStart)
            {
                if (GetsRow(next)) EndRun();
                open.Push((next, count));
            }

            if (next != 0)
            {
                AddToRun(_nodes[next]);
                continue;
            }

            int first;
            (next, first) = open.Pop();
            if (!GetsRow(next)) continue;

            EndRun();
            TreeSlot node = ErrorNodes.Add(writer, Kinds, _nodes[next].Kind, new ReadOnlySpan<TreeSlot>(written, first, count - first));
            count = first;
            Push(node);
        }

        EndRun();
        return written[0];

        // A run of characters goes on across the rules that EBNF made, so those get no rows.
        bool GetsRow(int node) => !Kinds.JoinsCharacters || Kinds.IsVisible[_nodes[node].Kind] || node == root;

        void AddToRun(Node token)
        {
            if (run.Kind == 0) run = token;
            else run.Length += token.Length;
            if (!Kinds.JoinsCharacters) EndRun();
        }

        void EndRun()
        {
            if (run.Kind != 0) Push(writer.AddToken(run.Kind - Kinds.FirstToken, run.FirstChildOrStart, run.Length));
            run = default;
        }

        void Push(TreeSlot node)
        {
            if (count == written.Length) Array.Resize(ref written, 2 * count);
            written[count++] = node;
        }
    }

    private struct Node
    {
        public int Kind;
        public int FirstChildOrStart;
        public int Length;
        public int NextSibling;
    }
}
