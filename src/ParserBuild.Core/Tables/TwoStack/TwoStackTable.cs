using System.Runtime.CompilerServices;
using ParserBuild.Core.Noncanonical;
using ParserBuild.Format;

namespace ParserBuild.Core.Tables.TwoStack;

/// <summary>A table in the moves of the runtime's two-stack loop (see <see cref="TwoStackMoves"/>). It starts in state 0.</summary>
/// <param name="Rows">For each state, the moves by column.</param>
/// <param name="Columns">By symbol. Terminals that the table does not tell apart may share one; nonterminals follow them in order.</param>
/// <param name="IsExact">Whether each move is one shift or one reduction.</param>
internal sealed record TwoStackTable(SparseRow[] Rows, int[] Columns, bool IsExact)
{
    public int Width => Columns[Columns.Length - 1] + 1;

    public static TwoStackTable Exact(NslrTable table, CancellationToken cancel)
    {
        var rows = new SparseRow[table.States.Length];
        for (int state = 0; state < rows.Length; state++) rows[state] = SparseRow.Of(MovesOf(table, state, cancel));
        return new TwoStackTable(rows, [.. Enumerable.Range(0, table.Grammar.Symbols.Length)], IsExact: true);
    }

    /// <summary>The exact moves of a state, by symbol.</summary>
    [MethodImpl(Jit.Optimize)]
    public static int[] MovesOf(NslrTable table, int state, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        Cell[] cells = table.Row(state);
        var moves = new int[cells.Length];
        for (int symbol = 0; symbol < cells.Length; symbol++)
        {
            moves[symbol] = cells[symbol].Kind switch
            {
                CellKind.Shift => TwoStackMoves.Of(TwoStackMoves.Take, cells[symbol].Operand),
                CellKind.Reduce => TwoStackMoves.Of(TwoStackMoves.Reduce, cells[symbol].Operand),
                CellKind.Accept => TwoStackMoves.Accept,
                _ => TwoStackMoves.None,
            };
        }

        // Recovery holds `error` as if it were a nonterminal, in a column that is otherwise empty.
        (moves[table.Grammar.Accept.Index], moves[table.Grammar.Error.Index]) = (moves[table.Grammar.Error.Index], TwoStackMoves.None);
        return moves;
    }

    /// <summary>Renumbers the states that the moves enter.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Retarget(int[] moves, int[] numbers)
    {
        for (int i = 0; i < moves.Length; i++)
        {
            bool entersState = (moves[i] & TwoStackMoves.KindMask) is TwoStackMoves.Take or TwoStackMoves.Become;
            if (entersState) moves[i] = TwoStackMoves.WithOperand(moves[i], numbers[moves[i] >> TwoStackMoves.OperandShift]);
        }
    }
}
