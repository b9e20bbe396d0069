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
        // This goes the way of a Cursor, but leaves out what few callers need.
        private readonly SyntaxNode _root;
        private readonly Rows _rows;
        private int _row;
        private int _head;

        // The first leaf of the row, and the chunk that holds it.
        private int _leaf;
        private int[] _chunk;

        // Up to here, the rows after that leaf lie in its chunk and below the root.
        private int _limit;

        // The highest visible branch that was entered since the last filled token; 0 if there is none.
        private int _entered;

        // A row with one of these bits in its head needs a closer look: it is hidden, or the tree is reduced.
        private readonly int _doubtful;

        internal Enumerator(SyntaxNode root)
        {
            _root = root;
            _rows = root.Tree.Rows;
            _row = root.Cursor.Row;
            _leaf = root.Cursor.Leaf;
            _chunk = _rows.ChunkOf(_leaf);

            // The walk begins as if at a hidden branch whose first child, at a distance of 0, is the root.
            _head = Rows.HiddenFlag;
            _entered = _limit = 0;
            _doubtful = root.Tree.IsReduced ? -1 : Rows.HiddenFlag;
        }

        /// <inheritdoc/>
        public readonly NodeRef Current => new(_root, _rows, _row, _head, _leaf, _entered);

        readonly object IEnumerator.Current => Current;

        /// <inheritdoc/>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            do
            {
                if ((_head & Rows.LeafFlag) == 0)
                {
                    if (_row > _entered && (_head & Rows.HiddenFlag) == 0) _entered = _row;
                    _row = (_head & Rows.SizeMask) == 0 ? _row - _rows.ChildDistanceIn(_head) : _rows.FirstChildOf(_row);
                }
                else
                {
                    if ((_head & Rows.FilledFlag) != 0) _entered = 0;
                    if (!MoveToNextLeaf()) return false;
                    _row = _chunk[(_leaf & Rows.ChunkMask) + Rows.TopWord];
                }

                _head = (_row ^ _leaf) < Rows.ChunkSize ? _chunk[_row & Rows.ChunkMask] : _rows.HeadOf(_row);
            }
            while ((_head & _doubtful) != 0 && ((_head & Rows.HiddenFlag) != 0 || IsReducedAway(_root, _row, _leaf)));
            return true;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static bool IsReducedAway(SyntaxNode root, int row, int leaf) =>
            root.Tree.IsReducedAway(new Cursor(row, leaf, previous: 0, isLeading: false));

        /// <summary>
        /// The common rows are passed by their known sizes. So the next address does not wait for a load, and the
        /// processor can run ahead.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool MoveToNextLeaf()
        {
            const int SizeAndLeaf = Rows.SizeMask | Rows.LeafFlag;
            int[] chunk = _chunk;
            if ((_head & Rows.SizeMask) == Rows.ThreeWords)
            {
                for (int row = _leaf + 3; row < _limit; row++)
                {
                    int head = chunk[row & Rows.ChunkMask];
                    if ((head & SizeAndLeaf) == 0) continue;
                    if ((head & Rows.LeafFlag) == 0) break;
                    _leaf = row;
                    return true;
                }
            }

            int leaf = _rows.LeafAfter(_leaf, _root.Cursor.Row);
            if (leaf == Rows.None) return false;
            _leaf = leaf;
            _chunk = _rows.ChunkOf(leaf);
            _limit = Math.Min(_root.Cursor.Row, (leaf | Rows.ChunkMask) - Rows.MaxRowSize);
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
