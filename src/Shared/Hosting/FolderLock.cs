namespace ParserBuild.Hosting;

/// <summary>Gives one build at a time the output folder: an IDE's design-time build often runs beside a real one.</summary>
internal static class FolderLock
{
    /// <summary>ParserBuild.targets knows this name too.</summary>
    public const string FileName = "parserbuild.lock";

    private static readonly TimeSpan MaxWait = TimeSpan.FromMinutes(10);

    /// <summary>Holds the folder until disposed. The system lets go for a process that is killed.</summary>
    public static IDisposable Acquire(string folder, CancellationToken cancel)
    {
        Directory.CreateDirectory(folder);
        string path = Path.Combine(folder, FileName);
        return new FileRetry(MaxWait, Pause).Run(Open);

        FileStream Open() =>
            new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);

        void Pause()
        {
            cancel.WaitHandle.WaitOne(FileRetry.PauseMilliseconds);
            cancel.ThrowIfCancellationRequested();
        }
    }

    /// <summary>For the holder of the lock, to whom a temporary file can only be a killed build's.</summary>
    public static void RemoveLitter(string folder)
    {
        string[] litter = Directory.GetFiles(folder, "*" + OutputFile.TemporarySuffix, SearchOption.AllDirectories);
        Array.ForEach(litter, OutputFile.DeleteTemporary);
    }
}
