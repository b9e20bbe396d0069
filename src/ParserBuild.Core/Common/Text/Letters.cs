using System.Globalization;

namespace ParserBuild.Core.Common.Text;

/// <summary>What names are made of, in any script. Each half of a surrogate pair counts as the character that they make.</summary>
internal static class Letters
{
    public static bool StartsName(string text, int index) =>
        index < text.Length && (text[index] == '_' || CategoryAt(text, index) is <= UnicodeCategory.OtherLetter or UnicodeCategory.LetterNumber);

    /// <summary>Hindi and Thai write vowels as marks, and Persian and Sinhala spell words with the two joiners.</summary>
    public static bool ContinuesName(string text, int index) =>
        StartsName(text, index) || (index < text.Length && CategoryAt(text, index) switch
        {
            UnicodeCategory.DecimalDigitNumber or UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark => true,
            _ => text[index] is '\u200C' or '\u200D' && index > 0 && text[index - 1] > '\x7F',
        });

    /// <summary>Whether two names differ only where one has an accent as a combining mark, and the other a letter that may include it. Not every host can normalise.</summary>
    public static bool DifferInFormOfAccents(string one, string other)
    {
        int i = 0, j = 0;
        while (i < one.Length && j < other.Length)
        {
            (int length, int otherLength) = (LengthWithAccents(one, i), LengthWithAccents(other, j));
            bool isAlike = length == otherLength ? string.CompareOrdinal(one, i, other, j, length) == 0 : (length < otherLength ? one[i] : other[j]) > '\x7F';
            if (!isAlike) return false;
            (i, j) = (i + length, j + otherLength);
        }

        return i == one.Length && j == other.Length && one != other;
    }

    // The marks of Latin, Greek and Cyrillic, and the two of kana.
    private static int LengthWithAccents(string text, int index)
    {
        int end = index + 1;
        while (end < text.Length && text[end] is (>= '\u0300' and <= '\u036F') or '\u3099' or '\u309A') end++;
        return end - index;
    }

    private static UnicodeCategory CategoryAt(string text, int index) =>
        CharUnicodeInfo.GetUnicodeCategory(text, index > 0 && char.IsSurrogatePair(text[index - 1], text[index]) ? index - 1 : index);
}
