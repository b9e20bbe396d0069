using System.Globalization;

namespace ParserBuild.Core.Common.Text;

/// <summary>
/// What names are made of, in any script. Each half of a surrogate pair counts as the character that they make.
/// </summary>
internal static class Letters
{
    public static bool StartsName(string text, int index)
    {
        if (index >= text.Length) return false;
        return text[index] == '_' || CategoryAt(text, index) is <= UnicodeCategory.OtherLetter or UnicodeCategory.LetterNumber;
    }

    public static bool ContinuesName(string text, int index)
    {
        if (index >= text.Length) return false;
        return StartsName(text, index) || CategoryAt(text, index) switch
        {
            UnicodeCategory.DecimalDigitNumber => true,

            // Hindi and Thai write vowels as marks.
            UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark => true,

            // Persian and Sinhala spell words with the zero-width joiner and non-joiner.
            _ => text[index] is '\u200C' or '\u200D' && index > 0 && text[index - 1] > '\x7F',
        };
    }

    /// <summary>
    /// Whether two names seem to differ only in how their accents are encoded, as "é" does from "e" and a combining
    /// mark. It is an estimate, because not every host can normalise Unicode.
    /// </summary>
    public static bool DifferInFormOfAccents(string one, string other)
    {
        int i = 0, j = 0;
        while (i < one.Length && j < other.Length)
        {
            int length = LengthWithAccents(one, i), otherLength = LengthWithAccents(other, j);

            // The letter with fewer marks after it may have the others built in, unless it is ASCII.
            char withFewerMarks = length < otherLength ? one[i] : other[j];
            bool isAlike = length == otherLength
                ? string.CompareOrdinal(one, i, other, j, length) == 0
                : withFewerMarks > '\x7F';
            if (!isAlike) return false;
            i += length;
            j += otherLength;
        }

        return i == one.Length && j == other.Length && one != other;
    }

    // Counts a letter and the combining marks after it: those of Latin, Greek and Cyrillic, and the two of kana.
    private static int LengthWithAccents(string text, int index)
    {
        int end = index + 1;
        while (end < text.Length && text[end] is (>= '\u0300' and <= '\u036F') or '\u3099' or '\u309A') end++;
        return end - index;
    }

    private static UnicodeCategory CategoryAt(string text, int index)
    {
        bool isSecondHalf = index > 0 && char.IsSurrogatePair(text[index - 1], text[index]);
        return CharUnicodeInfo.GetUnicodeCategory(text, isSecondHalf ? index - 1 : index);
    }
}
