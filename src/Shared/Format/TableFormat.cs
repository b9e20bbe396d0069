namespace ParserBuild.Format;

/// <summary>
/// The constants that the writer of <c>.pbt</c> files, in Core, shares with their reader, in Runtime. The format is
/// described in docs/tables.md.
/// </summary>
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
    public const string LookaheadsTag = "LOOK";
    public const string ChoicesTag = "PICK";
    public const string DelimitersTag = "UNTL";
    public const string LayoutTag = "LAYT";
    public const string NslrTag = "NSLR";
    public const string CharactersTag = "CHAR";
    public const string PassThroughTag = "PASS";
    public const string PhrasesTag = "DESC";
    public const string RepairTag = "RPAR";
    public const string ValuesTag = "vals";

    /// <summary>The position of the start symbol among the steps of an LL(1) table.</summary>
    public const int LlStartPosition = 1;

    /// <summary>The position of the end of input, which follows the start symbol.</summary>
    public const int LlAcceptPosition = 2;

    // In the NSLR section, 0 is a syntax error and 1 accepts. Then come the shifts, and then the reductions.
    public const int NslrAccept = 1;
    public const int NslrFirstShift = 2;

    // The offsets of the fields that follow the magic in the header.
    public const int VersionOffset = 8;
    public const int EngineOffset = 10;
    public const int LengthOffset = 12;

    /// <summary>The magic, the version, the engine and the file's length.</summary>
    public const int HeaderSize = 16;

    public const int TagSize = 4;

    /// <summary>A section's tag and length.</summary>
    public const int SectionHeaderSize = 8;

    public const int ChecksumSize = 4;

    /// <summary>The first bytes of a file. A tool that converts line ends or encodings changes them.</summary>
    public static byte[] Magic =>
        new byte[] { 0x89, (byte)'P', (byte)'B', (byte)'T', (byte)'\r', (byte)'\n', 0x1A, (byte)'\n' };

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
