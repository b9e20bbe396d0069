namespace ParserBuild.Runtime.Trees;

/// <summary>What a symbol of a rule is to the properties of a typed node.</summary>
internal readonly struct ChildRole
{
    public ChildRole(int[] properties, Dictionary<int, ChildRole[]>? rolesByRule) =>
        (Properties, RolesByRule) = (properties, rolesByRule);

    /// <summary>Those that hold the symbol's node.</summary>
    public int[] Properties { get; }

    /// <summary>
    /// For a hidden nonterminal, the roles of the symbols in its rules. Null if no property holds any of them.
    /// </summary>
    public Dictionary<int, ChildRole[]>? RolesByRule { get; }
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
/// <c>call: ID '(' separated_list(',', exp)[args] ')'</c>, the role at position 2 leads to roles for the hidden rules
/// of the list.
/// There each <c>exp</c> has the property Args, and the commas have none.
/// </remarks>
internal static class PropertyFinder
{
    /// <summary>Stands for all the rules of a hidden nonterminal that have one symbol and no row. Their roles are alike.</summary>
    public const int RuleWithoutRow = -1;

    public static PropertyValue[] Find(SyntaxNode node)
    {
        (Rows rows, RowKinds kinds) = (node.Tree.Rows, node.Tree.Kinds);
        SyntaxNode[] children = node.Parts;
        PropertyValue[] values = Array.Empty<PropertyValue>();

        // The rule whose symbols are being gone through, and those around it.
        (int Row, ChildRole[] Roles, int Position) open = (node.Cursor.Row, node.Tree.Grammar.Shape!.RolesByRule[node.Rule], 0);
        Stack<(int, ChildRole[], int)>? outer = null;

        Cursor cursor = node.Cursor;
        bool descends = true;
        for (int found = 0; found < children.Length;)
        {
            if (descends) cursor.Descend(rows, isVisible: false);
            else cursor.Pass(rows, node.Cursor.Row);
            while (cursor.Row > open.Row) open = outer!.Pop();

            int kind = rows.KindOf(cursor.Row);
            SyntaxNode? child = kinds.IsVisible[kind] ? children[found++] : null;
            descends = child is null && !rows.IsLeaf(cursor.Row);

            // What recovery puts between the symbols takes no position.
            if (kind == kinds.Group || kind == kinds.ErrorExtra || open.Position == open.Roles.Length) continue;

            ChildRole role = RoleOf(kind, open.Roles[open.Position++]);
            if (child is not null)
            {
                foreach (int property in role.Properties) Add(ref values, property, child);
            }
            else if (descends)
            {
                (outer ??= new()).Push(open);
                open = (cursor.Row, role.RolesByRule?[kind] ?? Array.Empty<ChildRole>(), 0);
            }
        }

        return values;
    }

    /// <summary>Where a hidden nonterminal should stand and the row is not its own, its one symbol has taken its place.</summary>
    private static ChildRole RoleOf(int kind, ChildRole expected)
    {
        while (expected.RolesByRule is { } rules && !rules.ContainsKey(kind) && rules.TryGetValue(RuleWithoutRow, out ChildRole[]? only))
        {
            expected = only[0];
        }

        return expected;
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
}
