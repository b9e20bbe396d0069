namespace ParserBuild.Runtime.TableFiles;

/// <summary>A table whose rows each have a default and a list of other entries. Rows may share a list.</summary>
internal sealed class LoadedMatrix
{
    // A matrix with up to this many cells is kept as a plain array. A larger one is searched, so that a small file
    // cannot ask for much memory.
    public const int MaxDenseCells = 1 << 18;

    private readonly (int List, int Default)[] _rows;
    private readonly int _width;
    private readonly int[]? _cells;

    /// <summary>Reads a matrix whose values lie below <paramref name="limit"/>.</summary>
    public LoadedMatrix(
        SectionReader section,
        int height,
        int width,
        long limit,
        Func<int, int>? decode = null,
        int maxDenseCells = MaxDenseCells)
    {
        int Value() => decode is null ? section.Below(limit) : decode(section.Below(limit));

        _width = width;
        Lists = section.Many(section.Count(1), () => ReadList(section, width, Value));
        _rows = section.Many(height, () => (section.Below(Lists.Length), Value()));
        if ((long)height * width > maxDenseCells) return;

        _cells = new int[height * width];
        for (int row = 0; row < height; row++)
        {
            _cells.AsSpan(row * width, width).Fill(DefaultOf(row));
            (int[] columns, int[] values) = Lists[ListOf(row)];
            for (int i = 0; i < columns.Length; i++) _cells[(row * width) + columns[i]] = values[i];
        }
    }

    public (int[] Columns, int[] Values)[] Lists { get; }

    public int this[int row, int column] => _cells is null ? Search(row, column) : _cells[(row * _width) + column];

    public int ListOf(int row) => _rows[row].List;

    public int DefaultOf(int row) => _rows[row].Default;

    public bool HasEntries(int row) => Lists[ListOf(row)].Columns.Length > 0;

    private static (int[] Columns, int[] Values) ReadList(SectionReader section, int width, Func<int> value)
    {
        int count = section.Count();
        int column = -1;
        int[] columns = section.Many(count, () =>
        {
            column = section.After(column, width);
            return column;
        });
        return (columns, section.Many(count, value));
    }

    private int Search(int row, int column)
    {
        (int[] columns, int[] values) = Lists[ListOf(row)];
        int found = columns.AsSpan().BinarySearch(column);
        return found >= 0 ? values[found] : DefaultOf(row);
    }
}
