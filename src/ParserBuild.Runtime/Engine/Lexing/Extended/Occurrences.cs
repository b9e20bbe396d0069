namespace ParserBuild.Runtime.Engine;

/// <summary>Tells where the text of a group comes again. To compare a long one at each offset could take quadratic time.</summary>
/// <remarks>It runs the matcher of Knuth, Morris and Pratt (1977) once, as far as it is asked about.</remarks>
internal sealed class Occurrences
{
    private readonly string _wanted;
    private readonly bool _ignoresCase;

    // By the length of a prefix of the wanted text, the length of its longest proper prefix that is also its suffix.
    private readonly int[] _borders;
    private readonly HashSet<int> _ends = new();
    private int _position;
    private int _matched;

    /// <param name="wanted">Not empty.</param>
    /// <param name="ignoresCase">Whether it may come again in another case.</param>
    /// <param name="from">The first offset that will be asked about.</param>
    public Occurrences(ReadOnlySpan<char> wanted, bool ignoresCase, int from)
    {
        (_wanted, _ignoresCase, _position) = (wanted.ToString(), ignoresCase, from);
        _borders = new int[wanted.Length + 1];
        for (int length = 2; length <= wanted.Length; length++) _borders[length] = Extend(_borders[length - 1], wanted[length - 1]);
    }

    public static bool AreAlike(char one, char other, bool ignoresCase) =>
        one == other || (ignoresCase && char.ToUpperInvariant(one) == char.ToUpperInvariant(other));

    /// <summary>Whether the wanted text ends at an offset, which must lie in the text.</summary>
    public bool EndsAt(ReadOnlySpan<char> text, int end)
    {
        while (_position < end)
        {
            _matched = Extend(_matched, text[_position++]);
            if (_matched < _wanted.Length) continue;
            _ends.Add(_position);
            _matched = _borders[_matched];
        }

        return _ends.Contains(end);
    }

    private int Extend(int matched, char next)
    {
        while (matched > 0 && !AreAlike(_wanted[matched], next, _ignoresCase)) matched = _borders[matched];
        return AreAlike(_wanted[matched], next, _ignoresCase) ? matched + 1 : 0;
    }
}
