using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using ParserBuild.Core;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;

namespace ParserBuild.Fuzz.Targets;

/// <summary>
/// The input is a line of text, and then a <c>.pbt</c> file to parse it with. The file's length and checksum are
/// corrected first, or the loader would reject nearly every mutation at once.
/// </summary>
internal sealed class TableFileTarget() : FuzzTarget("table")
{
    private const int LengthOffset = 12;
    private const int MinFileLength = 20;
    private const long MaxBytesAllocated = 8 << 20;

    public override IEnumerable<byte[]> Seeds() =>
        from text in OwnFiles(".y")
        let sample = WholePipeline.SampleIn(text)
        where sample != ""
        from algorithm in (Algorithm[])[Algorithm.Lalr, Algorithm.Nslr, Algorithm.Ll1]
        let options = new GeneratorOptions { Algorithm = algorithm, Approve = true }
        let compilation = WholePipeline.Compile(new SourceFile("Seed.y", text), options, CancellationToken.None)
        where compilation.Succeeded
        select (byte[])[.. Bytes($"{sample}\n"), .. compilation.ToTableFile(CancellationToken.None)];

    public override IEnumerable<byte[]> Words()
    {
        byte[][] largeNumbers = [[0xFF, 0xFF, 0xFF, 0xFF, 0x07], [0xFF, 0xFF, 0x03], [0x80, 0x80, 0x44]];
        return Split("SYMS RULE LRTB LLTB LEXR NSLR CHAR DESC RPAR vals").Concat(largeNumbers);
    }

    public override bool Run(byte[] input, CancellationToken cancel)
    {
        int start = Array.IndexOf(input, (byte)'\n') + 1;
        byte[] file = input.Length - start < MinFileLength ? input[start..] : Mend(input[start..]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        TableParser? parser = TryLoad(file);
        Require(GC.GetAllocatedBytesForCurrentThread() - before < MaxBytesAllocated, "Loading a small file took megabytes.");
        if (parser is null) return false;
        WholePipeline.Parse(parser, Encoding.UTF8.GetString(input, 0, Math.Max(0, start - 1)));
        return true;
    }

    /// <summary>Corrects the length and the checksum. The CRC-32 is copied from the trailer of a gzip stream.</summary>
    public static byte[] Mend(byte[] file)
    {
        BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(LengthOffset), file.Length);
        using var zipped = new MemoryStream();
        using (var gzip = new GZipStream(zipped, CompressionLevel.NoCompression)) gzip.Write(file.AsSpan(..^4));
        zipped.ToArray().AsSpan(^8..^4).CopyTo(file.AsSpan(^4));
        return file;
    }

    private static TableParser? TryLoad(byte[] file)
    {
        try
        {
            return TableParser.Load(file);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }
}
