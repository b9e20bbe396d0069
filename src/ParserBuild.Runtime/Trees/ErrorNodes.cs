namespace ParserBuild.Runtime.Trees;

/// <summary>
/// Recovery that skips several tokens pops its last error node into a new one each time. A user should see one node
/// with all the tokens, so an error node that would be a child of another is hidden.
/// </summary>
internal static class ErrorNodes
{
    /// <summary>Adds a node of any kind over its children.</summary>
    public static TreeSlot Add(RowWriter writer, RowKinds kinds, int kind, ReadOnlySpan<TreeSlot> children)
    {
        if (children.IsEmpty) return writer.AddEmpty(kind);
        if (kinds.IsError(kind))
        {
            Rows rows = writer.ToRows();
            foreach (TreeSlot child in children) HideErrors(writer, rows, kinds, child);
        }

        return writer.AddBranch(kind, children[0]);
    }

    // It does not look into an error node, whose own children have been seen to. So no row is visited twice.
    private static void HideErrors(RowWriter writer, Rows rows, RowKinds kinds, TreeSlot child)
    {
        var cursor = new Cursor(child);
        while (true)
        {
            int kind = rows.KindOf(cursor.Row);
            if (kinds.IsError(kind)) writer.Hide(cursor.Row);

            if (!kinds.IsVisible[kind] && !rows.IsLeaf(cursor.Row)) cursor.Descend(rows, isVisible: false);
            else if (!cursor.Pass(rows, child.Row)) return;
        }
    }
}
