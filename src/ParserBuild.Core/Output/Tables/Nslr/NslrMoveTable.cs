using System.Runtime.CompilerServices;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common;
using ParserBuild.Format;

namespace ParserBuild.Core.Output.Tables.Nslr;

/// <summary>An NSLR table in the encoding of <see cref="NslrMoves"/>. The parser starts in state 0.</summary>
/// <param name="Rows">For each state, the moves by column.</param>
/// <param name="Columns">
/// The column of each symbol. Terminals with the same moves may share one. The nonterminals follow them in order.
/// </param>
/// <param name="IsExact">Whether each move is one shift or one reduction.</param>
internal sealed record NslrMoveTable(SparseRow[] Rows, int[] Columns, bool IsExact)
{
    public int Width => Columns[Columns.Length - 1] + 1;

    public static NslrMoveTable Exact(NslrTable table, CancellationToken cancel)
    {
        var rows = new SparseRow[table.States.Length];
        for (int state = 0; state < rows.Length; state++) rows[state] = SparseRow.Of(MovesOf(table, state, cancel));
        return new NslrMoveTable(rows, [.. Enumerable.Range(0, table.Grammar.Symbols.Length)], IsExact: true);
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
                CellKind.Shift => NslrMoves.Of(NslrMoves.Take, cells[symbol].Operand),
                CellKind.Reduce => NslrMoves.Of(NslrMoves.Reduce, cells[symbol].Operand),
                CellKind.Accept => NslrMoves.Accept,
                _ => NslrMoves.None,
            };
        }

        // Recovery pushes `error` on the lookahead stack like a nonterminal, so its moves go in the empty column
        // of $accept.
        int error = table.Grammar.Error.Index;
        moves[table.Grammar.Accept.Index] = moves[error];
        moves[error] = NslrMoves.None;
        return moves;
    }

    /// <summary>Renumbers the states that the moves enter.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Retarget(int[] moves, int[] numbers)
    {
        for (int i = 0; i < moves.Length; i++)
        {
            bool entersState = NslrMoves.KindOf(moves[i]) is NslrMoves.Take or NslrMoves.Become;
            if (entersState) moves[i] = NslrMoves.WithOperand(moves[i], numbers[NslrMoves.OperandOf(moves[i])]);
        }
    }
}
