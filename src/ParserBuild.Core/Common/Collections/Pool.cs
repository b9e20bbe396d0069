namespace ParserBuild.Core.Common.Collections;

/// <summary>Keeps one of each distinct value, and numbers them in the order in which they first came.</summary>
internal sealed class Pool<T>(IEqualityComparer<T>? comparer = null)
    where T : notnull
{
    private readonly Dictionary<T, int> _numbers = new(comparer);
    private readonly List<T> _values = [];

    public IReadOnlyList<T> Values => _values;

    public int Count => _values.Count;

    public T this[int number] => _values[number];

    /// <summary>
    /// Returns the number of a value, and adds the value if it is new. It must not change afterwards.
    /// </summary>
    public int NumberOf(T value)
    {
        if (_numbers.TryGetValue(value, out int number)) return number;
        _numbers.Add(value, _values.Count);
        _values.Add(value);
        return _values.Count - 1;
    }
}
