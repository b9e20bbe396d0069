namespace ParserBuild.Runtime.Repair;

/// <summary>The parser before each of its last tokens, which a repair can still go back to.</summary>
internal sealed class History
{
    // One array for all would lie on the large object heap, and keep each new frame from being collected soon.
    private const int ChunkSize = 256;

    private readonly List<Configuration[]> _chunks = new();
    private int _forgotten;
    private int _end;

    public int Count => _end - _forgotten;

    /// <summary>The newest is at 0.</summary>
    public Configuration this[int tokensBack] => At(_end - 1 - tokensBack);

    public void Add(Configuration parser)
    {
        if (_end == _chunks.Count * ChunkSize) _chunks.Add(new Configuration[ChunkSize]);
        At(_end++) = parser;
    }

    public Configuration TakeOldest()
    {
        Configuration oldest = At(_forgotten);
        At(_forgotten++) = default;
        if (_forgotten < ChunkSize) return oldest;

        // The empty chunk is used again.
        _chunks.Add(_chunks[0]);
        _chunks.RemoveAt(0);
        (_forgotten, _end) = (0, _end - ChunkSize);
        return oldest;
    }

    public void Clear()
    {
        while (Count > 0) TakeOldest();
    }

    private ref Configuration At(int index) => ref _chunks[index / ChunkSize][index % ChunkSize];
}
