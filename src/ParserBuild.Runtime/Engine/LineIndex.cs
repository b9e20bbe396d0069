namespace ParserBuild.Runtime.Engine;

/// <summary>Turns offsets into lines and columns. It reads the text only as far as it is asked about, and only once.</summary>
internal sealed class LineIndex
{
    private int[] _starts = new int[16];
    private int _count = 1;
    private int _scanned;
    private int _lastFound;

    public bool IsLarge => _starts.Length > Capacity.MaxKept;

    public void Reset()
    {
        _count = 1;
        _scanned = 0;
        _lastFound = 0;
    }

    public Location Locate(ReadOnlySpan<char> text, Location offsets)
    {
        (int line, int column) = Find(text, offsets.Start);
        (int endLine, int endColumn) = Find(text, offsets.End);
        return new Location(offsets.Start, offsets.End, line, column, endLine, endColumn);
    }

    private (int Line, int Column) Find(ReadOnlySpan<char> text, int offset)
    {
        ScanTo(text, Math.Min(offset, text.Length));

        // Questions come in the order of the text, so most are about the line of the one before.
        int line = _lastFound;
        if (offset < _starts[line] || (line + 1 < _count && offset >= _starts[line + 1]))
        {
            int found = Array.BinarySearch(_starts, 0, _count, offset);
            line = _lastFound = found >= 0 ? found : Math.Max(~found - 1, 0);
        }

        // As in an editor, a byte order mark takes no column.
        int lineStart = line == 0 && offset > 0 && ByteOrderMark.Begins(text) ? 1 : _starts[line];
        return (line + 1, offset - lineStart + 1);
    }

    private void ScanTo(ReadOnlySpan<char> text, int end)
    {
        while (_scanned < end)
        {
            int distance = text.Slice(_scanned, end - _scanned).IndexOfAny('\n', '\r');
            if (distance < 0)
            {
                _scanned = end;
                return;
            }

            _scanned += distance + 1;
            bool isHalfOfCrLf = text[_scanned - 1] == '\r' && _scanned < text.Length && text[_scanned] == '\n';
            if (isHalfOfCrLf) continue;
            if (_count == _starts.Length) Array.Resize(ref _starts, _count * 2);
            _starts[_count++] = _scanned;
        }
    }
}
