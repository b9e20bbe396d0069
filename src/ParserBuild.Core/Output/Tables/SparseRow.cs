using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;

namespace ParserBuild.Core.Output.Tables;

/// <summary>A row with entries at only some columns, held in ascending order. Rows are compared by content.</summary>
internal sealed class SparseRow(int count) : IEquatable<SparseRow>
{
    public readonly int[] Columns = new int[count];

    public readonly int[] Values = new int[count];

    public static SparseRow Empty { get; } = new(0);

    public int Count => Columns.Length;

    /// <summary>Each row without its most common value, which becomes its default.</summary>
    public static SparseRow[] WithDefaults(int[][] rows, out int[] defaults)
    {
        int[] common = Array.ConvertAll(rows, MostCommon);
        defaults = common;
        return [.. rows.Select((row, index) => Of(row, common[index]))];
    }

    /// <summary>The entries that are not <paramref name="missing"/>.</summary>
    [MethodImpl(Jit.Optimize)]
    public static SparseRow Of(int[] values, int missing = 0)
    {
        int count = 0;
        foreach (int value in values) count += value == missing ? 0 : 1;
        var row = new SparseRow(count);
        for (int column = 0, i = 0; i < count; column++)
        {
            if (values[column] == missing) continue;
            row.Columns[i] = column;
            row.Values[i++] = values[column];
        }

        return row;
    }

    public int[] ToDense(int width, int missing)
    {
        var values = new int[width];
        for (int column = 0; column < width; column++) values[column] = missing;
        for (int i = 0; i < Count; i++) values[Columns[i]] = Values[i];
        return values;
    }

    [MethodImpl(Jit.Optimize)]
    public bool Equals(SparseRow? other)
    {
        if (other is null || other.Count != Count) return false;
        for (int i = 0; i < Count; i++)
        {
            if (Columns[i] != other.Columns[i] || Values[i] != other.Values[i]) return false;
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as SparseRow);

    [MethodImpl(Jit.Optimize)]
    public override int GetHashCode()
    {
        int hash = 0;
        for (int i = 0; i < Count; i++) hash = unchecked((((hash * 31) + Columns[i]) * 1_000_003) + Values[i]);
        return hash;
    }

    /// <summary>The value that occurs most often, or the least of several. An empty row gives 0.</summary>
    private static int MostCommon(int[] values)
    {
        int[] sorted = (int[])values.Clone();
        Array.Sort(sorted);
        int best = 0;
        int longestRun = 0;
        int run = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            run = i > 0 && sorted[i] == sorted[i - 1] ? run + 1 : 1;
            if (run <= longestRun) continue;
            longestRun = run;
            best = sorted[i];
        }

        return best;
    }
}
