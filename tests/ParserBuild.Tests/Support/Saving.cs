using System.Text;

namespace ParserBuild.Tests.Support;

/// <summary>A way in which editors save a text whose lines end in LF.</summary>
internal sealed record Saving(string NewLine, Encoding Encoding)
{
    public static Saving Plain { get; } = new("\n", new UTF8Encoding(false));

    public static Saving[] Others { get; } =
    [
        new("\r\n", Encoding.UTF8),
        new("\r", Encoding.Unicode),
        new("\n", new UnicodeEncoding(bigEndian: true, byteOrderMark: false)),
    ];

    public byte[] Bytes(string text) => [.. Encoding.GetPreamble(), .. Encoding.GetBytes(text.Replace("\n", NewLine))];
}
