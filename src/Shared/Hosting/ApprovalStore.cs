using System.Text;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts.Approvals;

namespace ParserBuild.Hosting;

/// <summary>Reads and writes the approval file, the only one of the user's source files that ParserBuild changes.</summary>
internal static class ApprovalStore
{
    // A killed process may leave its temporary file for good, so the wait for one is short.
    private const int MaxPauses = 10;

    /// <summary>Reads the approval file beside a grammar. Gives null if there is none.</summary>
    /// <exception cref="HostException">The file cannot be read.</exception>
    public static InputFile? Read(string grammarPath)
    {
        string path = ApprovalCheck.PathBeside(grammarPath);
        return Exists(path) ? InputFile.Read(path) : null;
    }

    /// <summary>Writes UTF-8, with a byte order mark if the old file had that one.</summary>
    /// <param name="path">The approval file.</param>
    /// <param name="text">Its new text.</param>
    /// <param name="old">The file that the text was made from; null if there was none.</param>
    /// <exception cref="HostException">The file cannot be written.</exception>
    public static void Write(string path, string text, InputFile? old)
    {
        if (old is { Bytes: [0xEF, 0xBB, 0xBF, ..] }) text = '\uFEFF' + text;
        if (Exists(path))
        {
            byte[] current = InputFile.Read(path).Bytes;
            if (current.SequenceEqual(Encoding.UTF8.GetBytes(text))) return;
            CheckReplaceable(path, isAsRead: old is not null && current.SequenceEqual(old.Bytes));
        }

        OutputFile.Write(path, writer => writer.Write(text));
    }

    /// <summary>
    /// Whether the file exists, waiting a moment if it seems to be being replaced. Windows replaces a file in two steps,
    /// and between them only the temporary file exists. A project's builds for several frameworks approve at the same
    /// time, so one of them may look just then.
    /// </summary>
    private static bool Exists(string path)
    {
        for (int pauses = 0; pauses < MaxPauses; pauses++)
        {
            if (File.Exists(path)) return true;
            if (!OutputFile.HasTemporaryBeside(path)) break;
            Thread.Sleep(FileRetry.PauseMilliseconds);
        }

        return File.Exists(path);
    }

    private static void CheckReplaceable(string path, bool isAsRead)
    {
        if (!isAsRead) throw Refusal("was changed by something else meanwhile", "Approve again, with one algorithm at a time.");

        // Replacing a file needs only the right to write to its folder, so the system would not stop us from
        // overwriting a read-only file or from putting a plain file in the place of a link.
        FileAttributes attributes = File.GetAttributes(path);
        if (attributes.HasFlag(FileAttributes.ReadOnly)) throw Refusal("is read-only", "Make it writable, and approve again.");

        // On Windows this attribute also marks the ordinary files of a synchronised folder.
        if (attributes.HasFlag(FileAttributes.ReparsePoint) && !FilePaths.IsWindows)
        {
            throw Refusal("is a link", "Approve the grammar beside the link's target.");
        }

        HostException Refusal(string state, string remedy) =>
            new(Codes.UnwritableFile, path, $"The file {state}, so the conflicts were not approved.", remedy);
    }
}
