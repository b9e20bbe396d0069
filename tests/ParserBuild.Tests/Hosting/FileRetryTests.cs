using ParserBuild.Hosting;

namespace ParserBuild.Tests.Hosting;

/// <summary>The faults here are made up. The checks in windows/ meet the real ones.</summary>
public class FileRetryTests
{
    private const int MaxPausesInUse = 200;

    private static readonly IOException InUse = WindowsError(32);
    private static readonly UnauthorizedAccessException Denied = new();

    private int _pauses;

    private FileRetry Retry => new(TimeSpan.FromMilliseconds(MaxPausesInUse * FileRetry.PauseMilliseconds), () => _pauses++);

    [Theory]
    [InlineData(32, MaxPausesInUse)] // ERROR_SHARING_VIOLATION
    [InlineData(33, MaxPausesInUse)] // ERROR_LOCK_VIOLATION
    [InlineData(303, MaxPausesInUse)] // ERROR_DELETE_PENDING
    [InlineData(1175, MaxPausesInUse)] // ERROR_UNABLE_TO_REMOVE_REPLACED
    [InlineData(1176, MaxPausesInUse)] // ERROR_UNABLE_TO_MOVE_REPLACEMENT
    [InlineData(1177, MaxPausesInUse)] // ERROR_UNABLE_TO_MOVE_REPLACEMENT_2
    [InlineData(1224, MaxPausesInUse)] // ERROR_USER_MAPPED_FILE
    [InlineData(19, 0)] // ERROR_WRITE_PROTECT
    [InlineData(112, 0)] // ERROR_DISK_FULL
    [InlineData(123, 0)] // ERROR_INVALID_NAME
    public void Only_a_file_in_use_is_waited_for_and_not_for_ever(int error, int pauses) =>
        Assert.Equal(pauses, PausesBeforeGivingUp(WindowsError(error)));

    [Fact]
    public void A_denial_gets_only_the_short_wait() => Assert.Equal(FileRetry.MaxDoubtfulPauses, PausesBeforeGivingUp(Denied));

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, FileRetry.MaxDoubtfulPauses)]
    public void A_file_that_is_missing_or_in_the_way_is_waited_for_only_in_a_race(bool mayRace, int pauses)
    {
        Assert.Equal(pauses, PausesBeforeGivingUp(new FileNotFoundException(), mayRace));
        Assert.Equal(pauses, PausesBeforeGivingUp(WindowsError(183), mayRace));
    }

    [Fact]
    public void A_lock_that_often_changes_hands_is_still_waited_for()
    {
        // Each holder deletes the lock's file, and meanwhile Windows denies access to it.
        Exception[] handover = [InUse, Denied, Denied];
        var faults = new Queue<Exception>(Enumerable.Repeat(handover, MaxPausesInUse).SelectMany(each => each));

        string result = Retry.Run(() => faults.TryDequeue(out Exception fault) ? throw fault : "acquired");

        Assert.Equal(("acquired", 3 * MaxPausesInUse), (result, _pauses));
    }

    private static IOException WindowsError(int code) => new("Refused.", unchecked((int)0x80070000) | code);

    private int PausesBeforeGivingUp(Exception fault, bool mayRace = false)
    {
        _pauses = 0;
        Assert.Same(fault, Record.Exception(() => Retry.Run(() => throw fault, mayRace)));
        return _pauses;
    }
}
