namespace Benchmarks;

/// <summary>A section of the report: a heading, a caption that says how the figures were measured, and rows.</summary>
internal sealed class Table(string title, string caption, string[] columns)
{
    private readonly List<string[]> _rows = [];

    public bool IsEmpty => _rows.Count == 0;

    public void AddRow(params string[] cells) => _rows.Add(cells);

    /// <summary>Writes Markdown, with every column but the first aligned to the right.</summary>
    public void Write(TextWriter output)
    {
        output.Write($"\n### {title}\n\n{caption}\n\n");
        string[] rule = ["---", .. columns.Skip(1).Select(_ => "--:")];
        foreach (string[] row in _rows.Prepend(rule).Prepend(columns)) output.Write($"| {string.Join(" | ", row)} |\n");
    }
}
