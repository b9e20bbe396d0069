namespace ParserBuild.Hosting;

/// <summary>
/// Repeats an operation on a file while another process is in its way. On Windows that is routine: an editor, a virus
/// scanner or another build opens a file for a moment, and meanwhile it cannot be replaced or deleted.
/// </summary>
/// <param name="maxWaitInUse">How long to wait for a file that another process has open.</param>
/// <param name="pause">Waits for <see cref="PauseMilliseconds"/>. The waits are counted in these pauses.</param>
internal sealed class FileRetry(TimeSpan maxWaitInUse, Action pause)
{
    public const int PauseMilliseconds = 20;

    /// <summary>How long to retry a fault that may well be permanent, such as denied access: one second.</summary>
    public const int MaxDoubtfulPauses = 1000 / PauseMilliseconds;

    // The errors of Windows, as .NET gives them in HResult.
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);
    private const int FileExists = unchecked((int)0x80070050);
    private const int AlreadyExists = unchecked((int)0x800700B7);
    private const int DeletePending = unchecked((int)0x8007012F);
    private const int UnableToRemoveReplaced = unchecked((int)0x80070497);
    private const int UnableToMoveReplacement = unchecked((int)0x80070498);
    private const int UnableToMoveReplacement2 = unchecked((int)0x80070499);
    private const int UserMappedFile = unchecked((int)0x800704C8);

    // Elsewhere HResult is the errno.
    private const int WouldBlockOnLinux = 11;
    private const int WouldBlockOnMacOS = 35;
    private const int ExistsOnUnix = 17;

    /// <summary>Waits up to five seconds, which suits a file that nobody has a reason to hold for long.</summary>
    public static FileRetry Brief { get; } = new(TimeSpan.FromSeconds(5), () => Thread.Sleep(PauseMilliseconds));

    public static bool IsInUse(Exception fault) => fault is IOException && fault.HResult
        is SharingViolation or LockViolation or DeletePending or UserMappedFile
        or UnableToRemoveReplaced or UnableToMoveReplacement or UnableToMoveReplacement2
        or WouldBlockOnLinux or WouldBlockOnMacOS;

    /// <summary>Returns what the first attempt to succeed returns, or throws what the last one threw.</summary>
    /// <param name="attempt">Must be safe to repeat.</param>
    /// <param name="mayRace">Whether another process may be making or removing the file at the same moment.</param>
    public T Run<T>(Func<T> attempt, bool mayRace = false)
    {
        int maxPausesInUse = (int)(maxWaitInUse.TotalMilliseconds / PauseMilliseconds);
        int pausesInUse = 0;
        int doubtfulPauses = 0;
        while (true)
        {
            try
            {
                return attempt();
            }
            catch (IOException fault) when (IsInUse(fault) && pausesInUse < maxPausesInUse)
            {
                // The file is now merely in use, so any earlier fault was not permanent and its count starts again.
                pausesInUse++;
                doubtfulPauses = 0;
            }
            catch (Exception fault) when (MayPass(fault, mayRace) && doubtfulPauses < MaxDoubtfulPauses)
            {
                doubtfulPauses++;
            }

            pause();
        }
    }

    /// <inheritdoc cref="Run{T}"/>
    public void Run(Action attempt, bool mayRace = false) => Run(
        () =>
        {
            attempt();
            return true;
        },
        mayRace);

    // Windows denies access to a file that is being deleted, and so does a Windows drive that is mounted on Linux.
    private static bool MayPass(Exception fault, bool mayRace) =>
        fault is UnauthorizedAccessException || (mayRace && IsLostRace(fault));

    private static bool IsLostRace(Exception fault) =>
        fault is FileNotFoundException or IOException { HResult: FileExists or AlreadyExists or ExistsOnUnix };
}
