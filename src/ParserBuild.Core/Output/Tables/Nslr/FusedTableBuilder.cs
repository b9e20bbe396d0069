using System.Runtime.CompilerServices;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;
using static ParserBuild.Format.NslrMoves;

namespace ParserBuild.Core.Output.Tables.Nslr;

/// <summary>
/// Makes the table for a scannerless parse that only runs actions: the same actions in the same order as the exact table, and an error
/// at the same character, in about one move for each character where that takes seven (see <see cref="MoveFuser"/>).
/// A state is one of the exact table, and sometimes also the state below it, which lets a move pass over a chain of unit rules.
/// </summary>
internal sealed class FusedTableBuilder
{
    private const int Unknown = -1;

    private readonly Grammar _grammar;
    private readonly StackKnowledge.Source _exact;
    private readonly MoveFuser _fuser;
    private readonly bool[] _gainsFromBelow;
    private readonly List<Row> _rows = [];
    private readonly int[] _plainRows;
    private readonly Dictionary<long, int> _pairRows = [];

    // The terminals, and the nonterminals that some move makes the lookahead.
    private readonly List<int> _lookaheads;
    private readonly bool[] _isLookahead;

    private FusedTableBuilder(NslrTable table, bool[] hasWork, CancellationToken cancel)
    {
        _grammar = table.Grammar;
        _exact = new StackKnowledge.Source(table, cancel);
        _fuser = new MoveFuser(_grammar, _exact.Moves, hasWork);
        _plainRows = Array.ConvertAll(table.States, _ => Unknown);
        _lookaheads = [.. Enumerable.Range(0, _grammar.TerminalCount)];
        _isLookahead = Array.ConvertAll(_grammar.Symbols, symbol => symbol.IsTerminal);
        _gainsFromBelow = Array.ConvertAll(table.States, state => table.Predecessors(state).Length > 1 && Array.Exists(
            state.Kernel, item => item is { Dot: 1, Next: null, Rule.IsExclusion: false } && !hasWork[item.Rule.Index]));
    }

    /// <summary>Keeps the table within a few times the size of the exact one.</summary>
    private int MaxPairs => (2 * _plainRows.Length) + 256;

    /// <param name="hasWork">By rule, whether reducing it has an effect.</param>
    public static NslrMoveTable Build(NslrTable table, bool[] hasWork, CancellationToken cancel)
    {
        var builder = new FusedTableBuilder(table, hasWork, cancel);
        builder.RowFor(0, Unknown);
        for (int known = 0; known < builder._lookaheads.Count;)
        {
            known = builder._lookaheads.Count;
            for (int row = 0; row < builder._rows.Count; row++)
            {
                cancel.ThrowIfCancellationRequested();
                builder.Fill(builder._rows[row]);
            }
        }

        return builder.JoinColumns(builder.JoinRows(cancel));
    }

    private int RowFor(int state, int below)
    {
        if (below != Unknown && _gainsFromBelow[state])
        {
            long pair = ((long)state * _plainRows.Length) + below;
            if (_pairRows.TryGetValue(pair, out int row)) return row;
            if (_pairRows.Count < MaxPairs) return _pairRows[pair] = Add(_exact.Exactly[state].Above(below));
        }

        return _plainRows[state] != Unknown ? _plainRows[state] : _plainRows[state] = Add(_exact.Exactly[state]);
    }

    private int Add(StackKnowledge top)
    {
        _rows.Add(new Row(top, new int[_grammar.Symbols.Length]));
        return _rows.Count - 1;
    }

    [MethodImpl(Jit.Optimize)]
    private void Fill(Row row)
    {
        for (; row.Filled < _lookaheads.Count; row.Filled++)
        {
            int symbol = _lookaheads[row.Filled];
            if (row.Top.MoveOn(symbol) == None) continue;
            (int kind, int operand, int popped) = _fuser.Fuse(row.Top, symbol);
            if (kind is Take or Become)
            {
                // Within a word the state below would multiply the rows and gain nothing.
                bool followsCharacter = kind == Take && symbol < _grammar.TerminalCount;
                operand = RowFor(operand, followsCharacter || popped > 1 ? Unknown : popped == 0 ? row.Top.State : row.Top.Below.State);
            }
            else if (kind == Return || operand != 0)
            {
                int left = kind == Return ? operand : _grammar.Rules[operand].Left.Index;
                if (!_isLookahead[left]) _lookaheads.Add(left);
                _isLookahead[left] = true;
            }

            row.Moves[symbol] = Of(kind, operand, popped);
        }
    }

    /// <summary>Joins equal rows until none are left, as the thesis's vertical compression does.</summary>
    private SparseRow[] JoinRows(CancellationToken cancel)
    {
        SparseRow[] rows = [.. _rows.Select(row => SparseRow.Of(row.Moves))];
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

    /// <summary>The three built-in terminals keep their numbers, which the runtime knows.</summary>
    private NslrMoveTable JoinColumns(SparseRow[] rows)
    {
        int[][] dense = Array.ConvertAll(rows, row => row.ToDense(_grammar.Symbols.Length, None));
        Dictionary<int[], int> seen = new(IntArrayComparer.Instance);
        List<int> kept = [];
        var columns = new int[_grammar.Symbols.Length];
        foreach (int symbol in Enumerable.Range(0, columns.Length))
        {
            int[]? moves = symbol >= _grammar.Undefined.Index && symbol < _grammar.TerminalCount ? Array.ConvertAll(dense, row => row[symbol]) : null;
            if (moves is not null && seen.TryGetValue(moves, out columns[symbol])) continue;
            columns[symbol] = kept.Count;
            if (moves is not null) seen[moves] = kept.Count;
            kept.Add(symbol);
        }

        int[] symbols = [.. kept];
        return new NslrMoveTable(Array.ConvertAll(dense, row => Project(row, symbols, columns)), columns, IsExact: false);
    }

    [MethodImpl(Jit.Optimize)]
    private static SparseRow Project(int[] row, int[] symbols, int[] columns)
    {
        var moves = new int[symbols.Length];
        for (int column = 0; column < moves.Length; column++)
        {
            int move = row[symbols[column]];
            moves[column] = (move & KindMask) == Return ? WithOperand(move, columns[move >> OperandShift]) : move;
        }

        return SparseRow.Of(moves);
    }

    private sealed record Row(StackKnowledge Top, int[] Moves)
    {
        /// <summary>For how many of the lookaheads the moves are known.</summary>
        public int Filled { get; set; }
    }
}
