using System.Runtime.CompilerServices;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common;
using ParserBuild.Core.Grammars;
using static ParserBuild.Format.NslrMoves;

namespace ParserBuild.Core.Output.Tables.Nslr;

/// <summary>
/// Makes the table that a generated scannerless parser runs when it builds no tree. It runs the same actions in the
/// same order as the exact table, and fails at the same character. But it takes about one move for each character,
/// where the exact table takes seven. <see cref="MoveFuser"/> finds each move.
/// </summary>
/// <remarks>
/// A row usually stands for a state of the exact table. A state that completes a unit rule may also get a row for each
/// state that can lie below it. Knowing that state lets a move pass over a whole chain of unit rules. Rows are made
/// only when a move leads to them.
/// </remarks>
internal sealed class FusedTableBuilder
{
    private const int Unknown = StackKnowledge.Unsure;

    private readonly Grammar _grammar;
    private readonly StackKnowledge.Source _exact;
    private readonly MoveFuser _fuser;
    private readonly List<Row> _rows = [];

    // By state: whether it is worth knowing the state below, and the row for when that is not known.
    private readonly bool[] _gainsFromBelow;
    private readonly int[] _plainRows;

    // The row for each pair of a state and the state below it.
    private readonly Dictionary<long, int> _pairRows = [];

    // The terminals, and the nonterminals that some move makes the lookahead. Only these columns are filled.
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
        _gainsFromBelow = Array.ConvertAll(table.States, GainsFromBelow);

        bool GainsFromBelow(NslrState state) =>
            table.Predecessors(state).Length > 1 && Array.Exists(state.Kernel, CompletesPlainUnitRule);

        bool CompletesPlainUnitRule(Item item) =>
            item is { Dot: 1, Next: null, Rule.IsExclusion: false } && !hasWork[item.Rule.Index];
    }

    /// <summary>This limit keeps the table within a few times the size of the exact one.</summary>
    private int MaxPairs => (2 * _plainRows.Length) + 256;

    /// <param name="hasWork">By rule, whether its reduction runs any code.</param>
    public static NslrMoveTable Build(NslrTable table, bool[] hasWork, CancellationToken cancel)
    {
        var builder = new FusedTableBuilder(table, hasWork, cancel);
        builder.FillAll(cancel);
        SparseRow[] rows = [.. builder._rows.Select(row => SparseRow.Of(row.Moves))];
        return FusedTableMerger.Merge(table.Grammar, rows, cancel);
    }

    // Filling a row can add rows and lookaheads. A new lookahead needs another pass over the earlier rows.
    private void FillAll(CancellationToken cancel)
    {
        RowFor(state: 0, below: Unknown);
        int lookaheadsBefore;
        do
        {
            lookaheadsBefore = _lookaheads.Count;
            for (int row = 0; row < _rows.Count; row++)
            {
                cancel.ThrowIfCancellationRequested();
                Fill(_rows[row]);
            }
        }
        while (_lookaheads.Count > lookaheadsBefore);
    }

    [MethodImpl(Jit.Optimize)]
    private void Fill(Row row)
    {
        for (; row.Filled < _lookaheads.Count; row.Filled++)
        {
            int symbol = _lookaheads[row.Filled];
            if (row.Top.MoveOn(symbol) == None) continue;
            FusedMove move = _fuser.Fuse(row.Top, symbol);
            int operand = move.Operand;
            if (move.Kind is Take or Become) operand = RowFor(operand, StateBelowTarget(row.Top, symbol, move));
            else if (move.Kind == Return) AddLookahead(operand);
            else if (operand != 0) AddLookahead(_grammar.Rules[operand].Left.Index);

            row.Moves[symbol] = Of(move.Kind, operand, move.Popped);
        }
    }

    /// <summary>The state that lies below the one which a move enters, if that is known and worth knowing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StateBelowTarget(StackKnowledge top, int symbol, FusedMove move)
    {
        // Within a word, the state below would multiply the rows and gain nothing.
        bool takesCharacter = move.Kind == Take && symbol < _grammar.TerminalCount;
        if (takesCharacter || move.Popped > 1) return Unknown;
        return move.Popped == 0 ? top.State : top.Below.State;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLookahead(int nonterminal)
    {
        if (!_isLookahead[nonterminal]) _lookaheads.Add(nonterminal);
        _isLookahead[nonterminal] = true;
    }

    private int RowFor(int state, int below)
    {
        if (below != Unknown && _gainsFromBelow[state])
        {
            long pair = ((long)state * _plainRows.Length) + below;
            if (_pairRows.TryGetValue(pair, out int row)) return row;
            if (_pairRows.Count < MaxPairs)
            {
                row = AddRow(_exact.Exactly[state].Above(below));
                _pairRows.Add(pair, row);
                return row;
            }
        }

        if (_plainRows[state] == Unknown) _plainRows[state] = AddRow(_exact.Exactly[state]);
        return _plainRows[state];
    }

    private int AddRow(StackKnowledge top)
    {
        _rows.Add(new Row(top, new int[_grammar.Symbols.Length]));
        return _rows.Count - 1;
    }

    private sealed record Row(StackKnowledge Top, int[] Moves)
    {
        /// <summary>How many of the lookaheads have their moves.</summary>
        public int Filled { get; set; }
    }
}
