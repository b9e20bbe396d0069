using System.Buffers.Binary;
using System.Text;
using ParserBuild.Format;
using static System.FormattableString;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>Checks the header and the checksum of a <c>.pbt</c> file, and hands out its sections.</summary>
internal sealed class TableFile
{
    private readonly Dictionary<string, SectionReader> _sections = new();

    public TableFile(byte[] bytes)
    {
        CheckHeader(bytes);
        Engine = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(TableFormat.EngineOffset));
        FindSections(bytes, end: bytes.Length - TableFormat.ChecksumSize);
    }

    public int Engine { get; }

    public static InvalidDataException Damaged(string how) => new($"The table file is damaged: {how}.");

    public static InvalidDataException TooNew(string how) =>
        new($"The table file needs a newer ParserBuild: it {how}.");

    public bool Has(string tag) => _sections.ContainsKey(tag);

    /// <summary>Reads the whole of a section.</summary>
    public T Read<T>(string tag, Func<SectionReader, T> read)
    {
        if (!_sections.TryGetValue(tag, out SectionReader? section)) throw Damaged($"it has no section {tag}");
        _sections.Remove(tag);
        T content = read(section);
        section.Require(section.IsAtEnd, "bytes are left over");
        return content;
    }

    /// <summary>
    /// Refuses the file if it has a section that nothing has read and whose tag begins with a capital. Such a section
    /// changes how the file parses.
    /// </summary>
    public void RefuseUnreadSections()
    {
        if (_sections.Keys.FirstOrDefault(tag => char.IsUpper(tag[0])) is { } tag) throw TooNew($"has a section {tag}");
    }

    // The order of the checks decides which fault is reported. A later version may have another frame.
    private static void CheckHeader(byte[] bytes)
    {
        byte[] magic = TableFormat.Magic;
        if (bytes.Length == 0 || !magic.AsSpan().StartsWith(bytes.AsSpan(0, Math.Min(bytes.Length, magic.Length))))
        {
            throw new InvalidDataException("This is not a ParserBuild table file.");
        }

        int end = bytes.Length - TableFormat.ChecksumSize;
        if (end < TableFormat.HeaderSize) throw CutShort("it ends in its header");
        int version = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(TableFormat.VersionOffset));
        if (version > TableFormat.Version)
        {
            throw TooNew(Invariant($"has format version {version}, and this runtime reads up to {TableFormat.Version}"));
        }

        uint length = ReadUInt32(bytes, TableFormat.LengthOffset);
        if (length > bytes.Length) throw CutShort(Invariant($"it has {bytes.Length} of its {length} bytes"));
        if (length < bytes.Length) throw Damaged("it is longer than its header says");
        if (ReadUInt32(bytes, end) != TableFormat.Checksum(bytes, end)) throw Damaged("its checksum does not match");
        if (version == 0) throw Damaged("there is no format version 0");
    }

    private static InvalidDataException CutShort(string how) => new($"The table file is cut short: {how}.");

    private static uint ReadUInt32(byte[] bytes, int offset) =>
        BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(offset));

    private void FindSections(byte[] bytes, int end)
    {
        for (int position = TableFormat.HeaderSize; position < end;)
        {
            int start = position + TableFormat.SectionHeaderSize;
            uint length = start <= end ? ReadUInt32(bytes, position + TableFormat.TagSize) : uint.MaxValue;
            if (length > end - start) throw Damaged("a section runs past its end");

            string tag = Encoding.ASCII.GetString(bytes, position, TableFormat.TagSize);
            if (!tag.All(char.IsLetterOrDigit)) throw Damaged("a section has no tag");
            if (Has(tag)) throw Damaged($"it has two sections {tag}");
            position = start + (int)length;
            _sections.Add(tag, new SectionReader(tag, bytes, start, position));
        }
    }
}
