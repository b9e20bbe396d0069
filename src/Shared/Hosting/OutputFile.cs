using System.Text;
using ParserBuild.Core.Common.Diagnostics;

namespace ParserBuild.Hosting;

/// <summary>
/// Writes each file to a temporary one and then puts that in its place, so a reader sees the old text or the new, never a
/// part. A file whose bytes would not change is left alone, and so keeps its time.
/// </summary>
internal static class OutputFile
{
    public const string TemporarySuffix = ".parserbuild-tmp";

    private const int BufferSize = 1 << 16;

    /// <summary>Makes a writer of UTF-8 without a byte order mark, with LF line ends on every system.</summary>
    public static StreamWriter CreateWriter(Stream stream) =>
        new(stream, new UTF8Encoding(false), BufferSize) { NewLine = "\n" };

    /// <summary>Writes text as it is produced, because a listing can run to tens of megabytes.</summary>
    /// <exception cref="HostException">The file cannot be written.</exception>
    public static void Write(string path, Action<TextWriter> write) => WriteThroughTemporary(path, stream =>
    {
        using StreamWriter writer = CreateWriter(stream);
        write(writer);
    });

    /// <summary>Writes C# with a byte order mark, so that the compiler ignores the project's <c>CodePage</c>.</summary>
    /// <exception cref="HostException">The file cannot be written.</exception>
    public static void WriteCSharp(string path, Action<TextWriter> write) => Write(path, writer =>
    {
        writer.Write('\uFEFF');
        write(writer);
    });

    /// <exception cref="HostException">The file cannot be written.</exception>
    public static void WriteBytes(string path, byte[] bytes) =>
        WriteThroughTemporary(path, stream => stream.Write(bytes, 0, bytes.Length));

    /// <summary>Deletes the file, if there is one.</summary>
    /// <exception cref="HostException">The file cannot be deleted.</exception>
    public static void Delete(string path)
    {
        try
        {
            if (File.Exists(path)) FileRetry.Brief.Run(() => File.Delete(path));
        }
        catch (Exception fault) when (HostException.IsFileFault(fault))
        {
            throw HostException.Unwritable(path, fault);
        }
    }

    /// <summary>Deletes a temporary file if it can.</summary>
    public static void DeleteTemporary(string path)
    {
        try
        {
            Delete(path);
        }
        catch (HostException)
        {
            // Nothing reads the file, so it must neither fail a build nor hide the fault that left it there.
        }
    }

    /// <summary>Whether the file's folder holds a temporary file, which means that some process may be writing there.</summary>
    public static bool HasTemporaryBeside(string path)
    {
        try
        {
            return Directory.EnumerateFiles(FolderOf(path), "*" + TemporarySuffix).Any();
        }
        catch (Exception fault) when (HostException.IsFileFault(fault))
        {
            return false;
        }
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path)) ?? path;

    private static string TemporaryIn(string folder) =>
        Path.Combine(folder, Path.GetRandomFileName() + TemporarySuffix);

    private static void WriteThroughTemporary(string path, Action<Stream> write)
    {
        if (Directory.Exists(path))
        {
            const string remedy = "Remove the folder, or choose another path.";
            throw new HostException(Codes.UnwritableFile, path, "This is a folder, and the output is a file.", remedy);
        }

        string folder = FolderOf(path);
        string temporary = TemporaryIn(folder);

        // To replace a file, Windows first moves the old one aside. We name that backup ourselves: with a name of its
        // own choosing, Windows may lose the old file or leave a stray one when the replacement fails.
        string? aside = FilePaths.IsWindows ? TemporaryIn(folder) : null;
        try
        {
            Directory.CreateDirectory(folder);
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
            }

            FileRetry.Brief.Run(() => PutInPlace(temporary, path, aside), mayRace: true);
            if (aside is not null) DeleteTemporary(aside);
        }
        catch (Exception fault) when (HostException.IsFileFault(fault))
        {
            throw HostException.Unwritable(path, fault);
        }
        finally
        {
            DeleteTemporary(temporary);
        }
    }

    private static void PutInPlace(string temporary, string path, string? aside)
    {
        if (!File.Exists(path))
        {
            File.Move(temporary, path);
        }
        else if (!HaveSameBytes(temporary, path))
        {
            File.Replace(temporary, path, aside, ignoreMetadataErrors: true);
        }
    }

    private static bool HaveSameBytes(string firstPath, string secondPath)
    {
        using FileStream first = InputFile.OpenShared(firstPath), second = InputFile.OpenShared(secondPath);
        if (first.Length != second.Length) return false;

        // Whole buffers are compared. After a short last read, their tails still hold the previous block, which was equal.
        byte[] firstBlock = new byte[BufferSize], secondBlock = new byte[BufferSize];
        for (int count; (count = first.Read(firstBlock, 0, BufferSize)) > 0;)
        {
            if (second.Read(secondBlock, 0, count) != count || !firstBlock.SequenceEqual(secondBlock)) return false;
        }

        return true;
    }
}
