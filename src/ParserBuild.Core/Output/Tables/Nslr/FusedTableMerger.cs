using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;
using static ParserBuild.Format.NslrMoves;

namespace ParserBuild.Core.Output.Tables.Nslr;

/// <summary>
/// Makes a fused table smaller by merging equal rows, and then the equal columns of terminals. Fusing makes many of
/// both, because letters that differ only in the steps that were skipped now have the same moves.
/// </summary>
internal static class FusedTableMerger
{
    /// <param name="rows">The moves of each row, by symbol.</param>
    public static NslrMoveTable Merge(Grammar grammar, SparseRow[] rows, CancellationToken cancel) =>
        MergeColumns(grammar, MergeRows(rows, cancel));

    // Once two rows are merged, the moves that enter them are equal, which can make more rows equal.
    private static SparseRow[] MergeRows(SparseRow[] rows, CancellationToken cancel)
    {
        while (true)
        {
            cancel.ThrowIfCancellationRequested();
            var distinct = new Pool<SparseRow>();
            int[] numbers = Array.ConvertAll(rows, distinct.NumberOf);

            if (distinct.Count == rows.Length) return rows;
            rows = [.. distinct.Values];
            foreach (SparseRow row in rows) NslrMoveTable.Retarget(row.Values, numbers);
        }
    }

    private static NslrMoveTable MergeColumns(Grammar grammar, SparseRow[] rows)
    {
        int[][] dense = Array.ConvertAll(rows, row => row.ToDense(grammar.Symbols.Length, None));
        Dictionary<int[], int> columnsByMoves = new(IntArrayComparer.Instance);
        List<int> kept = [];
        var columns = new int[grammar.Symbols.Length];
        for (int symbol = 0; symbol < columns.Length; symbol++)
        {
            // The three built-in terminals keep their numbers, which the runtime knows. A terminal without moves
            // may share the column of the last of them, $undefined.
            if (symbol >= grammar.Undefined.Index && symbol < grammar.TerminalCount)
            {
                int[] moves = ColumnOf(dense, symbol);
                if (columnsByMoves.TryGetValue(moves, out columns[symbol])) continue;
                columnsByMoves.Add(moves, kept.Count);
            }

            columns[symbol] = kept.Count;
            kept.Add(symbol);
        }

        int[] symbols = [.. kept];
        return new NslrMoveTable(Array.ConvertAll(dense, row => Project(row, symbols, columns)), columns, IsExact: false);
    }

    private static int[] ColumnOf(int[][] rows, int symbol) => Array.ConvertAll(rows, row => row[symbol]);

    /// <summary>Keeps the moves on the given symbols. A move that names a nonterminal then names its column.</summary>
    [MethodImpl(Jit.Optimize)]
    private static SparseRow Project(int[] row, int[] symbols, int[] columns)
    {
        var moves = new int[symbols.Length];
        for (int column = 0; column < moves.Length; column++)
        {
            int move = row[symbols[column]];
            moves[column] = KindOf(move) == Return ? WithOperand(move, columns[OperandOf(move)]) : move;
        }

        return SparseRow.Of(moves);
    }
}
