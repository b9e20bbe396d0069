using System.Collections;
using System.Runtime.CompilerServices;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime;

/// <summary>A node and all below it, each before its children. <c>foreach</c> over it allocates nothing.</summary>
public readonly struct NodeWalk : IEnumerable<NodeRef>
{
    private readonly SyntaxNode _root;

    internal NodeWalk(SyntaxNode root) => _root = root;

    /// <summary>Begins the walk.</summary>
    public Enumerator GetEnumerator() => new(_root);

    IEnumerator<NodeRef> IEnumerable<NodeRef>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>A walk under way.</summary>
    public struct Enumerator : IEnumerator<NodeRef>
    {
        private readonly SyntaxNode _root;
        private readonly Tree _tree;
        private readonly int _limit;
        private Cursor _cursor;
        private bool _hasBegun;

        internal Enumerator(SyntaxNode root)
        {
            _root = root;
            _tree = root.Tree;
            _cursor = root.Cursor;
            _limit = _cursor.Row;
            _hasBegun = false;
        }

        /// <inheritdoc/>
        public readonly NodeRef Current => new(_root, _tree, _cursor);

        readonly object IEnumerator.Current => Current;

        /// <inheritdoc/>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            if (!_hasBegun) return _hasBegun = true;

            Rows rows = _tree.Rows;
            bool isVisible = true;
            do
            {
                if (!rows.IsLeaf(_cursor.Row)) _cursor.Descend(rows, isVisible);
                else if (!_cursor.Pass(rows, _limit)) return false;
                isVisible = _tree.IsVisible(_cursor);
            }
            while (!isVisible);
            return true;
        }

        /// <inheritdoc/>
        public void Reset() => this = new Enumerator(_root);

        /// <inheritdoc/>
        public readonly void Dispose()
        {
        }
    }
}
