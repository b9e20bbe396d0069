using System.Text;
using ParserBuild.Core.Diagnostics;

namespace ParserBuild.Hosting;

/// <summary>Writes files so that a reader sees the old text or the new, never a part, and an unchanged file keeps its time.</summary>
internal static class OutputFile
{
    public const string TemporarySuffix = ".parserbuild-tmp";

    private const int BufferSize = 1 << 16;

    /// <summary>UTF-8 without a byte order mark, and the same line ends on every system.</summary>
    public static StreamWriter CreateWriter(Stream stream) => new(stream, new UTF8Encoding(false), BufferSize) { NewLine = "\n" };

    /// <summary>Streams through a temporary file, because a listing can run to tens of megabytes.</summary>
    /// <exception cref="HostException">The file cannot be written.</exception>
    public static void Write(string path, Action<TextWriter> write) => WriteThroughTemporary(path, stream =>
    {
        using StreamWriter writer = CreateWriter(stream);
        write(writer);
    });

    /// <exception cref="HostException">The file cannot be written.</exception>
    public static void WriteBytes(string path, byte[] bytes) => WriteThroughTemporary(path, stream => stream.Write(bytes, 0, bytes.Length));

    private static void WriteThroughTemporary(string path, Action<Stream> write)
    {
        if (Directory.Exists(path)) throw new HostException(Codes.UnwritableFile, path, "This is a folder, and the output is a file.", "Remove the folder, or choose another path.");
        string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? path;
        string temporary = Path.Combine(folder, Path.GetRandomFileName() + TemporarySuffix);
        try
        {
            Directory.CreateDirectory(folder);
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
            }

            if (!File.Exists(path) && TryMove(temporary, path)) return;
            if (!HaveSameBytes(temporary, path)) File.Replace(temporary, path, destinationBackupFileName: null, ignoreMetadataErrors: true);
        }
        catch (Exception fault) when (HostException.IsFileFault(fault))
        {
            throw HostException.Unwritable(path, fault);
        }
        finally
        {
            if (File.Exists(temporary)) File.Delete(temporary);
        }
    }

    private static bool TryMove(string from, string to)
    {
        try
        {
            File.Move(from, to);
            return true;
        }
        catch (IOException) when (File.Exists(to))
        {
            // Another process has just made it.
            return false;
        }
    }

    private static bool HaveSameBytes(string firstPath, string secondPath)
    {
        using FileStream first = File.OpenRead(firstPath), second = File.OpenRead(secondPath);
        if (first.Length != second.Length) return false;

        // Past a short last block, both buffers still hold the block before, which was equal.
        byte[] firstBlock = new byte[BufferSize], secondBlock = new byte[BufferSize];
        for (int count; (count = first.Read(firstBlock, 0, BufferSize)) > 0;)
        {
            if (second.Read(secondBlock, 0, count) != count || !firstBlock.SequenceEqual(secondBlock)) return false;
        }

        return true;
    }
}
