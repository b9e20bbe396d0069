namespace ParserBuild.Hosting;

/// <summary>
/// Lets one build at a time write to the output folder. An IDE's design-time build often runs beside a real one.
/// </summary>
internal static class FolderLock
{
    /// <summary>ParserBuild.targets knows this name too.</summary>
    public const string FileName = "parserbuild.lock";

    private static readonly TimeSpan MaxWait = TimeSpan.FromMinutes(10);

    /// <summary>Holds the folder until disposed. If the process is killed, the system releases the lock.</summary>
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

    /// <summary>Deletes the temporary files that killed builds left. Only the holder of the lock may call it.</summary>
    public static void RemoveLitter(string folder)
    {
        string[] litter = Directory.GetFiles(folder, "*" + OutputFile.TemporarySuffix, SearchOption.AllDirectories);
        Array.ForEach(litter, OutputFile.DeleteTemporary);
    }
}
