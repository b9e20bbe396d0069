using ParserBuild.Core.Conflicts.Approvals;
using ParserBuild.Core.Diagnostics;

namespace ParserBuild.Hosting;

/// <summary>The approval file beside a grammar. It is the user's source, and the only one that ParserBuild writes.</summary>
internal static class ApprovalStore
{
    private const int MostAttempts = 10;
    private const int PauseMilliseconds = 20;

    /// <summary>Null if the grammar has none.</summary>
    /// <exception cref="HostException">The file cannot be read.</exception>
    public static InputFile? Read(string grammarPath)
    {
        string path = ApprovalCheck.PathBeside(grammarPath);
        return File.Exists(path) ? InputFile.Read(path) : null;
    }

    /// <summary>Writes UTF-8, with a byte order mark if the old file had that one.</summary>
    /// <exception cref="HostException">The file cannot be written.</exception>
    public static void Write(string path, string text, InputFile? old)
    {
        if (old is { Bytes: [0xEF, 0xBB, 0xBF, ..] }) text = '\uFEFF' + text;
        var file = new FileInfo(path);

        // Replacing a file asks only for the right to its folder, and would undo both of these.
        if (file is { Exists: true, IsReadOnly: true })
        {
            throw new HostException(Codes.UnwritableFile, path, "The file is read-only, so the conflicts were not approved.", "Make it writable, and approve again.");
        }

        // On Windows the attribute also marks the ordinary files of a synchronised folder.
        if (file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint) && Path.DirectorySeparatorChar == '/')
        {
            throw new HostException(Codes.UnwritableFile, path, "The file is a link, so the conflicts were not approved.", "Approve the grammar beside the link's target.");
        }

        // The builds for several frameworks write the same text at once, and Windows does not replace a file that one has open.
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                OutputFile.Write(path, writer => writer.Write(text));
                return;
            }
            catch (HostException) when (attempt < MostAttempts && File.Exists(path))
            {
                Thread.Sleep(attempt * PauseMilliseconds);
            }
        }
    }
}
