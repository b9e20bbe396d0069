using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;

namespace ParserBuild.Core.Output.Tables;

/// <summary>
/// Sparse rows laid over one another (Tarjan and Yao, 1979, "row displacement"). The entry of a row at a column is
/// <c>Values[i]</c> for <c>i = Bases[row] + column</c> if <c>Checks[i]</c> is that column, and otherwise it has none.
/// Invariant: only equal rows share a base, or a row would find another's entries.
/// </summary>
/// <example>
/// The rows <c>[7 _ 8]</c> and <c>[5 _ 6]</c> get the bases 0 and 1, so the second fills the gap in the first.
/// <c>Values</c> is then <c>[7 5 8 6]</c>, and <c>Checks</c> is <c>[0 0 2 2]</c>. Column 1 of the first row leads to
/// cell 1, whose check is not 1, so the row has no entry there.
/// </example>
internal sealed record PackedRows(int[] Bases, int[] Checks, int[] Values)
{
    private const int WordBits = 64;

    /// <param name="width">The number of columns, which also marks a cell as free.</param>
    public static PackedRows Pack(SparseRow[] rows, int width, CancellationToken cancel)
    {
        var placer = new Placer(width);
        Dictionary<SparseRow, int> placed = [];
        var bases = new int[rows.Length];
        int length = 0;

        // The fullest rows go first, and the thin ones fill their gaps.
        foreach (int index in Enumerable.Range(0, rows.Length).OrderByDescending(index => rows[index].Count))
        {
            cancel.ThrowIfCancellationRequested();
            SparseRow row = rows[index];
            if (!placed.TryGetValue(row, out int start))
            {
                // Every look-up in an empty row falls before the first cell.
                start = row.Count == 0 ? -width : placer.Place(row.Columns);
                placed[row] = start;
            }

            bases[index] = start;
            if (row.Count > 0) length = Math.Max(length, start + row.Columns[row.Count - 1] + 1);
        }

        var packed = new PackedRows(bases, new int[length], new int[length]);
        for (int i = 0; i < length; i++) packed.Checks[i] = width;
        foreach (KeyValuePair<SparseRow, int> row in placed) packed.Copy(row.Key, row.Value);
        return packed;
    }

    [MethodImpl(Jit.Optimize)]
    private void Copy(SparseRow row, int start)
    {
        for (int i = 0; i < row.Count; i++)
        {
            Checks[start + row.Columns[i]] = row.Columns[i];
            Values[start + row.Columns[i]] = row.Values[i];
        }
    }

    /// <summary>Finds the first base at which a row fits. It tries 64 bases at a time, one in each bit of a word.</summary>
    private sealed class Placer(int width)
    {
        // How far back from the end a search starts, so that the time stays linear in the size of the table.
        private const int MaxCellsSearched = 1 << 18;

        // A base may be negative, so bit `width + b` stands for base b.
        private ulong[] _basesTaken = [];
        private ulong[] _cellsTaken = [];
        private int _firstFree;
        private int _end;

        [MethodImpl(Jit.Optimize)]
        public int Place(int[] columns)
        {
            int wordsNeeded = ((_end + (3 * width)) / WordBits) + 4;
            if (_cellsTaken.Length < wordsNeeded)
            {
                Array.Resize(ref _cellsTaken, wordsNeeded * 2);
                Array.Resize(ref _basesTaken, wordsNeeded * 2);
            }

            int start = Math.Max(_firstFree, _end - MaxCellsSearched) - columns[0];
            ulong blocked = Blocked(start, columns);
            while (blocked == ulong.MaxValue)
            {
                start += WordBits;
                blocked = Blocked(start, columns);
            }

            for (; (blocked & 1) != 0; blocked >>= 1) start++;

            Set(_basesTaken, width + start);
            foreach (int column in columns) Set(_cellsTaken, start + column);
            _end = Math.Max(_end, start + columns[columns.Length - 1] + 1);
            while ((Window(_cellsTaken, _firstFree) & 1) != 0) _firstFree++;
            return start;
        }

        private static void Set(ulong[] bits, int index) => bits[index / WordBits] |= 1UL << index;

        /// <summary>The 64 bits from <paramref name="start"/> on.</summary>
        /// <remarks>C# takes a shift count modulo 64, so the upper word is shifted in two steps, which may total 64.</remarks>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ulong Window(ulong[] bits, int start) =>
            (bits[start >> 6] >> start) | (bits[(start >> 6) + 1] << 1 << ~start);

        /// <summary>Bit i is set if the row cannot have the base <paramref name="start"/> + i.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private ulong Blocked(int start, int[] columns)
        {
            ulong blocked = Window(_basesTaken, width + start);
            for (int i = 0; i < columns.Length && blocked != ulong.MaxValue; i++)
            {
                blocked |= Window(_cellsTaken, start + columns[i]);
            }

            return blocked;
        }
    }
}
