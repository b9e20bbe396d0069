namespace ParserBuild.Format;

/// <summary>What the writer of <c>.pbt</c> files, in Core, and their reader, in Runtime, agree on. See docs/tables.md.</summary>
internal static class TableFormat
{
    public const ushort Version = 1;
    public const ushort LrEngine = 1;
    public const ushort NslrEngine = 2;
    public const ushort LlEngine = 3;

    public const string SymbolsTag = "SYMS";
    public const string RulesTag = "RULE";
    public const string LrTag = "LRTB";
    public const string LlTag = "LLTB";
    public const string LexerTag = "LEXR";
    public const string NslrTag = "NSLR";
    public const string CharactersTag = "CHAR";
    public const string PassThroughTag = "PASS";

    /// <summary>Where the start symbol stands among the steps of an LL(1) table. The end of input follows it.</summary>
    public const int LlStartPosition = 1;
    public const int LlAcceptPosition = 2;

    /// <summary>The magic, the version, the engine and the file's length.</summary>
    public const int HeaderSize = 16;

    /// <summary>A section's tag and length.</summary>
    public const int SectionHeaderSize = 8;

    public const int ChecksumSize = 4;

    /// <summary>It does not survive being taken for text, be it by a change of line ends or of encoding.</summary>
    public static byte[] Magic => new byte[] { 0x89, (byte)'P', (byte)'B', (byte)'T', (byte)'\r', (byte)'\n', 0x1A, (byte)'\n' };

    /// <summary>The CRC-32 of gzip and PNG, over the first <paramref name="count"/> bytes.</summary>
    public static uint Checksum(byte[] bytes, int count)
    {
        uint crc = uint.MaxValue;
        for (int i = 0; i < count; i++)
        {
            crc ^= bytes[i];
            for (int bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
        }

        return ~crc;
    }
}
