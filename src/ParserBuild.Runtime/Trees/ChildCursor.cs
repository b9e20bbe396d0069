namespace ParserBuild.Runtime.Trees;

/// <summary>Goes through the children of a node. Those of a hidden row take its place.</summary>
internal struct ChildCursor
{
    public Cursor Current;

    private readonly Tree _tree;
    private readonly int _parent;

    public ChildCursor(Tree tree, Cursor parent) => (_tree, _parent, Current) = (tree, parent.Row, parent);

    public bool MoveNext()
    {
        Rows rows = _tree.Rows;
        if (Current.Row != _parent)
        {
            if (!Current.Pass(rows, _parent)) return false;
        }
        else
        {
            if (rows.IsLeaf(_parent)) return false;
            Current.Descend(rows, isVisible: true);
        }

        while (!_tree.IsVisible(Current))
        {
            if (!rows.IsLeaf(Current.Row)) Current.Descend(rows, isVisible: false);
            else if (!Current.Pass(rows, _parent)) return false;
        }

        return true;
    }
}
