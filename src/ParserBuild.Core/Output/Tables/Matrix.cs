namespace ParserBuild.Core.Output.Tables;

/// <summary>A table as a generated parser holds it. A small one has every cell, and a large one has packed rows.</summary>
internal abstract record Matrix
{
    public const int MaxDenseCells = 64 * 1024;

    /// <param name="defaults">By row, the value of its missing entries; null if no missing entry is ever looked up.</param>
    public static Matrix Of(SparseRow[] rows, int[]? defaults, int width, int maxDenseCells, CancellationToken cancel)
    {
        if ((long)rows.Length * width > maxDenseCells) return new PackedMatrix(PackedRows.Pack(rows, width, cancel), defaults);
        return new DenseMatrix([.. rows.SelectMany((row, index) => row.ToDense(width, defaults?[index] ?? 0))], width);
    }
}

internal sealed record DenseMatrix(int[] Cells, int Width) : Matrix;

/// <param name="Defaults">As in <see cref="Matrix.Of"/>. Without them, a look-up needs no check.</param>
internal sealed record PackedMatrix(PackedRows Rows, int[]? Defaults) : Matrix;
