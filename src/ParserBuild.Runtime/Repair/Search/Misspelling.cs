using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Repair;

/// <summary>Tells whether a token is another with a slip of the finger: <c>retrun</c>, or <c>=</c> for <c>==</c>.</summary>
internal static class Misspelling
{
    // One slip turns a keyword of two letters into most short names, and two slips do so for one of five.
    private const int ShortestWithOneSlip = 3;
    private const int ShortestWithTwoSlips = 6;

    /// <summary>A slip is a letter too many, too few or wrong, or two letters swapped. Case does not count.</summary>
    public static bool IsLikely(ReadOnlySpan<char> word, ReadOnlySpan<char> keyword)
    {
        if (IsDoubled(word, keyword) || IsDoubled(keyword, word)) return true;
        if (word.Length < 2 || !Words.IsWord(word) || !Words.IsWord(keyword)) return false;
        if (word.Length == 2 && keyword.Length == 2 && AreSwapped(word, keyword)) return true;
        int slips = keyword.Length switch { < ShortestWithOneSlip => 0, < ShortestWithTwoSlips => 1, _ => 2 };
        return IsWithin(word, keyword, slips);
    }

    private static bool IsDoubled(ReadOnlySpan<char> single, ReadOnlySpan<char> pair) =>
        single.Length == 1 && pair.Length == 2 && pair[0] == single[0] && pair[1] == single[0] && !Words.IsInWord(single[0]);

    private static bool IsWithin(ReadOnlySpan<char> one, ReadOnlySpan<char> other, int slips)
    {
        if (Math.Abs(one.Length - other.Length) > slips) return false;
        while (!one.IsEmpty && !other.IsEmpty && AreAlike(one[0], other[0]))
        {
            one = one.Slice(1);
            other = other.Slice(1);
        }

        if (one.IsEmpty || other.IsEmpty) return true;
        if (slips-- == 0) return false;
        return IsWithin(one.Slice(1), other, slips)
            || IsWithin(one, other.Slice(1), slips)
            || IsWithin(one.Slice(1), other.Slice(1), slips)
            || (AreSwapped(one, other) && IsWithin(one.Slice(2), other.Slice(2), slips));
    }

    private static bool AreSwapped(ReadOnlySpan<char> one, ReadOnlySpan<char> other) =>
        one.Length > 1 && other.Length > 1 && AreAlike(one[0], other[1]) && AreAlike(one[1], other[0]);

    private static bool AreAlike(char one, char other) => char.ToUpperInvariant(one) == char.ToUpperInvariant(other);
}
