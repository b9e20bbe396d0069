namespace ParserBuild.Core.Common.Text;

/// <summary>The decoded text of a file, and the path by which diagnostics name it.</summary>
internal sealed class SourceFile(string path, string text)
{
    private int[]? _lineStarts;

    public string Path { get; } = path;

    public string Text { get; } = text;

    /// <summary>The line break that ends the first line, for text that is added to the file.</summary>
    public string NewLine => LineStarts.Length > 1 ? Span(LineSpan(1).End, LineStarts[1]).Text : "\n";

    private int[] LineStarts => _lineStarts ??= FindLineStarts(Text);

    public SourceSpan Span(int start, int end) => new(this, start, end);

    public LinePosition PositionOf(int offset)
    {
        int found = Array.BinarySearch(LineStarts, offset);
        int line = found >= 0 ? found : ~found - 1;
        return new LinePosition(line + 1, offset - LineStarts[line] + 1);
    }

    /// <summary>The span of a line, counted from 1, without its line break.</summary>
    public SourceSpan LineSpan(int line)
    {
        int start = LineStarts[line - 1];
        int end = line < LineStarts.Length ? LineStarts[line] : Text.Length;
        while (end > start && Text[end - 1] is '\n' or '\r') end--;
        return Span(start, end);
    }

    /// <summary>The length of the line break at an offset; 0 if there is none.</summary>
    public int LineBreakAt(int offset)
    {
        if (offset >= Text.Length || Text[offset] is not ('\n' or '\r')) return 0;
        return string.CompareOrdinal(Text, offset, "\r\n", 0, 2) == 0 ? 2 : 1;
    }

    private static int[] FindLineStarts(string text)
    {
        List<int> starts = [0];
        for (int i = 0; i < text.Length; i++)
        {
            bool endsLine = text[i] == '\n' || (text[i] == '\r' && (i + 1 == text.Length || text[i + 1] != '\n'));
            if (endsLine) starts.Add(i + 1);
        }

        return [.. starts];
    }
}
