using System.Text;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Frontend.Syntax;

/// <summary>Turns the bytes of a file into text, the same way on every machine.</summary>
internal static class SourceDecoder
{
    // Windows-1252 from 0x80 to 0x9F. Elsewhere it is Latin-1.
    private const string Windows1252Extras =
        "\u20AC\u0081\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\u008D\u017D\u008F" +
        "\u0090\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\u009D\u017E\u0178";

    public static SourceFile Decode(string path, byte[] bytes, out Diagnostic? warning)
    {
        (Encoding encoding, int start) = Detect(bytes);
        string text = encoding.GetString(bytes, start, bytes.Length - start);
        int bad = FirstReplacement(text, encoding, bytes, start);
        if (bad < 0)
        {
            warning = null;
            return new SourceFile(path, text);
        }

        // A byte order mark settles the encoding, so only the damaged characters are lost.
        bool isLegacy = start == 0 && encoding is UTF8Encoding;
        var file = new SourceFile(path, isLegacy ? DecodeWindows1252(bytes) : text);
        int offset = start + encoding.GetByteCount(text.Substring(0, bad));
        int place = isLegacy ? offset : bad;
        string name = encoding.WebName.ToUpperInvariant();
        string outcome = isLegacy ? "the file was read as Windows-1252" : "it was read as U+FFFD";
        warning = new Diagnostic(
            Codes.NotUnicode,
            file.Span(place, place + 1),
            FormattableString.Invariant($"The byte 0x{bytes[offset]:X2} here is not valid {name}, so {outcome}."),
            "Save the file as UTF-8.");
        return file;
    }

    public static bool HasByteOrderMark(byte[] bytes) => Detect(bytes).Start > 0;

    private static (Encoding Encoding, int Start) Detect(byte[] bytes)
    {
        // UTF-32 comes first, because its mark begins with that of UTF-16.
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.UTF32, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            byte[] mark = encoding.GetPreamble();
            if (bytes.Take(mark.Length).SequenceEqual(mark)) return (encoding, mark.Length);
        }

        return (UnmarkedEncoding.Guess(bytes), 0);
    }

    /// <summary>The first U+FFFD that stands for bad bytes and not for itself, or -1.</summary>
    private static int FirstReplacement(string text, Encoding encoding, byte[] bytes, int offset)
    {
        byte[] itself = encoding.GetBytes("\uFFFD");
        int from = 0;
        for (int found = text.IndexOf('\uFFFD'); found >= 0; found = text.IndexOf('\uFFFD', from))
        {
            offset += encoding.GetByteCount(text.Substring(from, found - from));
            var written = new ArraySegment<byte>(bytes, offset, Math.Min(itself.Length, bytes.Length - offset));
            if (!written.SequenceEqual(itself)) return found;
            offset += itself.Length;
            from = found + 1;
        }

        return -1;
    }

    private static string DecodeWindows1252(byte[] bytes) =>
        new(Array.ConvertAll(bytes, b => b is >= 0x80 and <= 0x9F ? Windows1252Extras[b - 0x80] : (char)b));
}
