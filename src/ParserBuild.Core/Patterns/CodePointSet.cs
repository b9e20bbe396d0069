namespace ParserBuild.Core.Patterns;

/// <summary>
/// An immutable set of Unicode scalar values: no set holds a surrogate. Sets are compared by content.
/// </summary>
internal sealed class CodePointSet : IEquatable<CodePointSet>
{
    public const int Limit = 0x110000;

    private readonly int[] _bounds;

    private CodePointSet(int[] bounds) => _bounds = bounds;

    public static CodePointSet Empty { get; } = new([]);

    public static CodePointSet All { get; } = new([0, 0xD800, 0xE000, Limit]);

    /// <summary>
    /// The ranges in rising order, as pairs: the first member of a range, and the code point just past it.
    /// </summary>
    public IReadOnlyList<int> Bounds => _bounds;

    public bool IsEmpty => _bounds.Length == 0;

    /// <summary>Its member, if it has just one.</summary>
    public int? Single => _bounds is [var first, var end] && end == first + 1 ? first : null;

    public static CodePointSet Of(int codePoint) => Range(codePoint, codePoint);

    public static CodePointSet Range(int first, int last) => FromBounds([first, last + 1]);

    public static CodePointSet FromBounds(int[] bounds) =>
        Combine(new CodePointSet(bounds), All, (inLeft, inRight) => inLeft && inRight);

    /// <summary>The union of many sets. It joins them by halves, which avoids quadratic time.</summary>
    public static CodePointSet Union(IReadOnlyList<CodePointSet> sets)
    {
        return sets.Count == 0 ? Empty : Join(0, sets.Count);

        CodePointSet Join(int from, int to)
        {
            int middle = (from + to) / 2;
            return to - from == 1 ? sets[from] : Join(from, middle).Union(Join(middle, to));
        }
    }

    public bool Contains(int codePoint)
    {
        int found = Array.BinarySearch(_bounds, codePoint);
        return (found >= 0 ? found : ~found - 1) % 2 == 0;
    }

    public CodePointSet Union(CodePointSet other) => Combine(this, other, (inLeft, inRight) => inLeft || inRight);

    public CodePointSet Except(CodePointSet other) => Combine(this, other, (inLeft, inRight) => inLeft && !inRight);

    public CodePointSet Complement() => All.Except(this);

    public bool Equals(CodePointSet? other) => other is not null && (other == this || _bounds.SequenceEqual(other._bounds));

    public override bool Equals(object? obj) => Equals(obj as CodePointSet);

    public override int GetHashCode() => _bounds.Aggregate(0, (hash, bound) => unchecked((hash * 31) + bound));

    /// <summary>
    /// Walks the bounds of two sets in order. A point is inside a set if an odd number of its bounds has been passed.
    /// </summary>
    private static CodePointSet Combine(CodePointSet left, CodePointSet right, Func<bool, bool, bool> keeps)
    {
        List<int> bounds = [];
        for (int i = 0, j = 0; i < left._bounds.Length || j < right._bounds.Length;)
        {
            int point = Math.Min(left.BoundAt(i), right.BoundAt(j));
            if (left.BoundAt(i) == point) i++;
            if (right.BoundAt(j) == point) j++;

            bool wasInside = bounds.Count % 2 == 1;
            bool isInside = keeps(i % 2 == 1, j % 2 == 1);
            if (isInside != wasInside) bounds.Add(point);
        }

        return new CodePointSet([.. bounds]);
    }

    private int BoundAt(int index) => index < _bounds.Length ? _bounds[index] : int.MaxValue;
}
