using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <param name="Actions">The cells that are not empty.</param>
internal sealed record TableSize(int Rows, int Columns, int Actions);

/// <summary>
/// A table with equal rows merged, and then equal columns (appendix F of the thesis). It exists so that the listing
/// can state the same sizes as the thesis. No parser runs on it: two reductions count as equal if their rules have
/// the same left side, length and action, and a parser must know which rule it reduced.
/// </summary>
internal sealed class Compression
{
    private const int KindBits = 2;
    private const int KindMask = (1 << KindBits) - 1;

    private readonly List<TableSize> _vertical = [];
    private int[][] _rows;

    public Compression(NslrTable table, CancellationToken cancel)
    {
        Grammar grammar = table.Grammar;
        int[] twins = FirstTwins(grammar.Rules);
        _rows = Array.ConvertAll(table.States, state => Encode(table.Row(state.Index), twins));
        RowOfState = [.. Enumerable.Range(0, _rows.Length)];
        Original = Measure(SoapConventions.ColumnCount(grammar));

        // Once two rows are merged, shifts to them are equal, which can make more rows equal.
        // The last pass merges none.
        for (int before = int.MaxValue; _rows.Length < before;)
        {
            cancel.ThrowIfCancellationRequested();
            before = _rows.Length;
            MergeRows();
            _vertical.Add(Measure(Original.Columns));
        }

        _rows = Transpose(Distinct(Transpose(_rows), out int[] columns));
        ColumnOfSymbol = columns;
        Compressed = Measure(_rows[0].Length);
    }

    public TableSize Original { get; }

    /// <summary>The size after each pass over the rows.</summary>
    public IReadOnlyList<TableSize> Vertical => _vertical;

    public TableSize Compressed { get; }

    /// <summary>The row of each state. State 0 has row 0.</summary>
    public int[] RowOfState { get; }

    public int[] ColumnOfSymbol { get; }

    /// <summary>A cell of the compressed table. The operand of a shift is a row, not a state.</summary>
    public Cell this[int row, int column] =>
        new((CellKind)(_rows[row][column] & KindMask), _rows[row][column] >> KindBits);

    /// <summary>For each rule, the first rule whose reduction has the same effect.</summary>
    private static int[] FirstTwins(Rule[] rules)
    {
        Dictionary<Effect, int> first = [];
        return Array.ConvertAll(rules, rule =>
        {
            var effect = new Effect(rule.Left, rule.Right.Length, rule.Action);
            if (!first.ContainsKey(effect)) first.Add(effect, rule.Index);
            return first[effect];
        });
    }

    private static int Encode(CellKind kind, int operand) => (operand << KindBits) | (int)kind;

    private static int[] Encode(Cell[] cells, int[] twins)
    {
        int[] row = new int[cells.Length];
        for (int i = 0; i < row.Length; i++)
        {
            (CellKind kind, int operand) = cells[i];
            row[i] = Encode(kind, kind == CellKind.Reduce ? twins[operand] : operand);
        }

        return row;
    }

    private static int[][] Distinct(int[][] lines, out int[] places)
    {
        var distinct = new Pool<int[]>(IntArrayComparer.Instance);
        places = Array.ConvertAll(lines, distinct.NumberOf);
        return [.. distinct.Values];
    }

    private static int[][] Transpose(int[][] lines)
    {
        int[][] transposed = new int[lines[0].Length][];
        for (int i = 0; i < transposed.Length; i++)
        {
            int[] line = transposed[i] = new int[lines.Length];
            for (int j = 0; j < line.Length; j++) line[j] = lines[j][i];
        }

        return transposed;
    }

    private void MergeRows()
    {
        _rows = Distinct(_rows, out int[] places);
        for (int state = 0; state < RowOfState.Length; state++) RowOfState[state] = places[RowOfState[state]];
        for (int row = 0; row < _rows.Length; row++)
        {
            for (int column = 0; column < _rows[row].Length; column++)
            {
                Cell cell = this[row, column];
                if (cell.Kind is not (CellKind.Shift or CellKind.Accept)) continue;
                _rows[row][column] = Encode(cell.Kind, places[cell.Operand]);
            }
        }
    }

    private TableSize Measure(int columns)
    {
        int actions = 0;
        foreach (int[] row in _rows)
        {
            foreach (int cell in row) actions += cell == 0 ? 0 : 1;
        }

        return new TableSize(_rows.Length, columns, actions);
    }

    private sealed record Effect(Symbol Left, int Length, RuleAction? Action);
}
