using System.Globalization;

namespace ParserBuild.Core.Text;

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

    private static UnicodeCategory CategoryAt(string text, int index) =>
        CharUnicodeInfo.GetUnicodeCategory(text, index > 0 && char.IsSurrogatePair(text[index - 1], text[index]) ? index - 1 : index);
}
