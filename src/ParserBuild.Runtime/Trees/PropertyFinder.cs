namespace ParserBuild.Runtime.Trees;

/// <summary>What a symbol of a rule is to the properties of a typed node.</summary>
internal readonly struct ChildRole
{
    public ChildRole(bool isMember, int unlabelledProperty, int[] labels) =>
        (IsMember, UnlabelledProperty, Labels) = (isMember, unlabelledProperty, labels);

    /// <summary>In a hidden rule: whether a label on that rule's node means this symbol, as it does the X and not the S of a list.</summary>
    public bool IsMember { get; }

    /// <summary>The property that it belongs to if no label means it; -1 for none.</summary>
    public int UnlabelledProperty { get; }

    public int[] Labels { get; }
}

/// <summary>The children of a typed node that belong to one property.</summary>
internal struct PropertyValue
{
    public int Property;
    public SyntaxNode First;

    /// <summary>All of them; null while there is only one.</summary>
    public List<SyntaxNode>? All;

    /// <summary>The typed list, once someone has asked for it.</summary>
    public object? List;

    public readonly IEnumerable<SyntaxNode> Nodes => All ?? (IEnumerable<SyntaxNode>)new[] { First };
}

/// <summary>Sorts the children of a typed node into its properties.</summary>
/// <remarks>
/// The rules that EBNF made still have their rows, so the position of each child in some rule is known. For
/// <c>call: ID '(' separated_list(',', exp)[args] ')'</c>, the label stands at position 2 of the rule. From there it is handed down
/// through the hidden rules of the list to their members, which are the <c>exp</c> nodes and not the commas.
/// </remarks>
internal static class PropertyFinder
{
    public static PropertyValue[] Find(SyntaxNode node)
    {
        (Rows rows, RowKinds kinds, ChildRole[][] roles) = (node.Tree.Rows, node.Tree.Kinds, node.Tree.Grammar.Shape!.Roles);
        SyntaxNode[] children = node.Parts;
        PropertyValue[] values = Array.Empty<PropertyValue>();
        Stack<OpenRule>? outer = null;
        var open = new OpenRule(node.Cursor.Row, roles[node.Rule], Array.Empty<int>(), unlabelledProperty: -1);

        Cursor cursor = node.Cursor;
        bool descends = true;
        for (int found = 0; found < children.Length;)
        {
            if (descends) cursor.Descend(rows, isVisible: false);
            else cursor.Pass(rows, node.Cursor.Row);
            while (cursor.Row > open.Row) open = outer!.Pop();

            int kind = rows.KindOf(cursor.Row);
            descends = !kinds.IsVisible[kind] && !rows.IsLeaf(cursor.Row);
            SyntaxNode? child = kinds.IsVisible[kind] ? children[found++] : null;
            if (kind == kinds.Group || kind == kinds.ErrorExtra) continue;

            (int[] labels, int unlabelled) = open.TakeSymbol();
            if (child is not null)
            {
                foreach (int label in labels) Add(ref values, label, child);
                if (labels.Length == 0 && unlabelled >= 0) Add(ref values, unlabelled, child);
            }
            else if (descends)
            {
                (outer ??= new()).Push(open);
                open = new OpenRule(cursor.Row, roles[kind], labels, kinds.PassesThrough[kind] ? unlabelled : -1);
            }
        }

        return values;
    }

    private static void Add(ref PropertyValue[] values, int property, SyntaxNode child)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i].Property != property) continue;
            (values[i].All ??= new() { values[i].First }).Add(child);
            return;
        }

        Array.Resize(ref values, values.Length + 1);
        values[values.Length - 1] = new PropertyValue { Property = property, First = child };
    }

    /// <summary>A rule whose symbols are being gone through, with what its own position has handed down to it.</summary>
    private struct OpenRule
    {
        private readonly ChildRole[] _roles;
        private readonly int[] _labels;
        private readonly int _unlabelledProperty;
        private int _position;

        public OpenRule(int row, ChildRole[] roles, int[] labels, int unlabelledProperty) =>
            (Row, _roles, _labels, _unlabelledProperty, _position) = (row, roles, labels, unlabelledProperty, 0);

        public int Row { get; }

        public (int[] Labels, int UnlabelledProperty) TakeSymbol()
        {
            ChildRole role = _roles[_position++];
            int[] inherited = role.IsMember ? _labels : Array.Empty<int>();
            int[] labels = role.Labels.Length == 0 ? inherited : inherited.Union(role.Labels).ToArray();
            return (labels, role.UnlabelledProperty >= 0 ? role.UnlabelledProperty : _unlabelledProperty);
        }
    }
}
