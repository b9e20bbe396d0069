namespace ParserBuild.Core.Common.Collections;

/// <summary>Keeps one of each distinct value, and numbers them in the order in which they first came.</summary>
internal sealed class Pool<T>(IEqualityComparer<T>? comparer = null)
    where T : class
{
    private readonly Dictionary<T, int> _numbers = new(comparer);
    private readonly List<T> _values = [];

    public IReadOnlyList<T> Values => _values;

    public int Count => _values.Count;

    public T this[int number] => _values[number];

    /// <summary>A value that is new is kept, and must not change while the pool is in use.</summary>
    public int NumberOf(T value)
    {
        if (_numbers.TryGetValue(value, out int number)) return number;
        _values.Add(value);
        return _numbers[value] = _values.Count - 1;
    }
}
