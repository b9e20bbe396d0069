using System.Text;

namespace ParserBuild.Core.Frontend.Syntax;

/// <summary>
/// Tells UTF-16 from UTF-8 in a file without a byte order mark. UTF-16 writes ASCII with a zero in every other byte.
/// But UTF-8 may hold a few NULs too, so the better the bytes read as UTF-8, the more evidence UTF-16 needs.
/// </summary>
internal static class UnmarkedEncoding
{
    // Fewer zeros than this fall on the same side of their pairs by chance.
    private const int MinTellingZeros = 3;

    public static Encoding Guess(byte[] bytes)
    {
        int[] zeros = new int[2];
        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] == 0) zeros[i % 2]++;
        }

        if (zeros[0] + zeros[1] == 0) return Encoding.UTF8;

        // Read as UTF-16, about this many of the file's code units are ASCII.
        int asciiUnits = Math.Abs(zeros[0] - zeros[1]);
        int units = bytes.Length / 2;
        Encoding utf16 = zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode;

        // UTF-16 has an odd length only when it is damaged.
        bool isWhole = bytes.Length % 2 == 0;
        bool hasTellingZeros = asciiUnits >= MinTellingZeros;
        bool isPlainUtf8 = IsPlainUtf8(bytes);
        int maxAsciiUnitsOfUtf8 = isPlainUtf8 ? units / 2 : units / 4;
        if (asciiUnits > maxAsciiUnitsOfUtf8 && (isWhole || hasTellingZeros)) return utf16;
        if (!isWhole) return Encoding.UTF8;

        // Text in another script may have no ASCII but its line ends.
        (Encoding byLineEnds, int lineEnds) = FindLineEnds(bytes);
        if (!isPlainUtf8) return byLineEnds;
        bool hasOtherLineEnds = bytes.Count(value => value is (byte)'\n' or (byte)'\r') > lineEnds;
        return !hasOtherLineEnds && (lineEnds > 1 || hasTellingZeros) ? byLineEnds : Encoding.UTF8;
    }

    /// <summary>Counts the CRs and LFs of UTF-16. A file that is padded with zeros has none.</summary>
    private static (Encoding Encoding, int Count) FindLineEnds(byte[] bytes)
    {
        (Encoding Encoding, int Count) found = (Encoding.UTF8, 0);
        for (int i = 0; i < bytes.Length; i += 2)
        {
            switch (bytes[i], bytes[i + 1])
            {
                case (0, 0):
                    return (Encoding.UTF8, 0);
                case ((byte)'\n' or (byte)'\r', 0):
                    found = (Encoding.Unicode, found.Count + 1);
                    break;
                case (0, (byte)'\n' or (byte)'\r'):
                    found = (Encoding.BigEndianUnicode, found.Count + 1);
                    break;
            }
        }

        return found;
    }

    /// <summary>Whether the bytes are valid UTF-8 with no control character but white space and NUL.</summary>
    private static bool IsPlainUtf8(byte[] bytes) =>
        Encoding.UTF8.GetString(bytes).All(c => c != '\uFFFD' && (c >= ' ' || c == '\0' || char.IsWhiteSpace(c)));
}
