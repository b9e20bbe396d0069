using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Hosting;

/// <summary>The bytes of a file as they were when it was read, and the path by which diagnostics name it.</summary>
internal sealed record InputFile(string Path, byte[] Bytes)
{
    // No grammar comes near this size. The limit stops the reading of an endless stream, such as /dev/zero.
    private const int MaxMegabytes = 64;

    /// <param name="what">What the file should be, for messages.</param>
    /// <param name="open">Opens a stream to read in place of the file, such as standard input.</param>
    /// <exception cref="HostException">The file cannot be read.</exception>
    public static InputFile Read(string path, string what = "a grammar file", Func<Stream>? open = null)
    {
        if (open is null && Directory.Exists(path)) throw Unreadable("This is a folder.", $"Name {what} in it.");
        try
        {
            using Stream file = open?.Invoke() ?? OpenWhenFree(path);
            using var content = new MemoryStream();
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = file.Read(buffer, 0, buffer.Length)) > 0;)
            {
                content.Write(buffer, 0, count);
                if (content.Length > MaxMegabytes << 20)
                {
                    throw Unreadable($"The file is larger than {MaxMegabytes} MB.", $"Check that the path names {what}.");
                }
            }

            return new InputFile(path, content.ToArray());
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw Unreadable("The file does not exist.", "Check the path.");
        }
        catch (Exception fault) when (HostException.IsFileFault(fault))
        {
            string remedy = FileRetry.IsInUse(fault) ? HostException.CloseTheHolder : "Check its permissions.";
            throw Unreadable($"The file cannot be read: {fault.Message.TrimEnd('.')}.", remedy);
        }

        HostException Unreadable(string problem, string remedy) => new(Codes.UnreadableFile, path, problem, remedy);
    }

    /// <summary>Opens a file so that others may still write, replace or delete it.</summary>
    public static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <param name="warn">Receives the warning if the bytes are not valid UTF-8 or UTF-16.</param>
    public SourceFile Decode(Action<Diagnostic> warn)
    {
        SourceFile source = SourceDecoder.Decode(Path, Bytes, out Diagnostic? warning);
        if (warning is not null) warn(warning);
        return source;
    }

    // Windows replaces a file in two steps, and between them there is no file of that name.
    private static FileStream OpenWhenFree(string path) =>
        FileRetry.Brief.Run(() => OpenShared(path), mayRace: FilePaths.IsWindows);
}
