using ParserBuild.Hosting;

namespace ParserBuild.Tasks;

/// <summary>Gives one build at a time the output folder: an IDE's design-time build often runs beside a real one.</summary>
internal static class FolderLock
{
    private const int PauseMilliseconds = 50;
    private const int MaxPauses = 10 * 60 * 1000 / PauseMilliseconds;

    /// <summary>Holds the folder until disposed. The system lets go for a process that is killed.</summary>
    public static IDisposable Acquire(string folder, CancellationToken cancel)
    {
        Directory.CreateDirectory(folder);
        string path = Path.Combine(folder, "parserbuild.lock");
        for (int pauses = 0; ; pauses++)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);
            }
            catch (IOException fault) when (IsHeldByAnother(fault) && pauses < MaxPauses)
            {
                cancel.WaitHandle.WaitOne(PauseMilliseconds);
                cancel.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>For the holder of the lock, to whom a temporary file can only be a killed build's.</summary>
    public static void RemoveLitter(string folder) =>
        Array.ForEach(Directory.GetFiles(folder, "*" + OutputFile.TemporarySuffix, SearchOption.AllDirectories), File.Delete);

    // A sharing violation on Windows; EWOULDBLOCK on Linux and on macOS.
    private static bool IsHeldByAnother(IOException fault) => fault.HResult is unchecked((int)0x80070020) or 11 or 35;
}
