using ParserBuild.Hosting;

namespace ParserBuild.Tests.Hosting;

/// <summary>On every system, .NET refuses to open a file that it has open with <see cref="FileShare.None"/>.</summary>
public sealed class BusyFileTests : IDisposable
{
    // Long enough for a first attempt to fail, and far below what is waited.
    private const int MomentMilliseconds = 100;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_file_is_written_and_read_once_its_holder_lets_go()
    {
        string path = _folder.Write("G.output", "old");

        AfterAMoment(Hold(path).Dispose);
        OutputFile.Write(path, writer => writer.Write("new"));
        AfterAMoment(Hold(path).Dispose);

        Assert.Equal("new"u8.ToArray(), InputFile.Read(path).Bytes);
        Assert.Equal([path], Directory.GetFiles(_folder.Root));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_file_that_stays_open_is_an_error_that_says_so()
    {
        string path = _folder.Write("G.output", "old");
        using (Hold(path))
        {
            var fault = Assert.Throws<HostException>(() => OutputFile.Write(path, writer => writer.Write("new")));

            Assert.Equal(("PB5002", HostException.CloseTheHolder), (fault.Diagnostic.Code.Id, fault.Diagnostic.Remedy));
        }

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Root))));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_lock_outlasts_a_passing_denial_and_reports_a_lasting_one()
    {
        // Opening a folder is denied, as opening a file that is being deleted is on Windows.
        DirectoryInfo obstacle = Directory.CreateDirectory(_folder.PathOf(FolderLock.FileName));
        Assert.Throws<UnauthorizedAccessException>(() => FolderLock.Acquire(_folder.Root, CancellationToken.None));

        AfterAMoment(obstacle.Delete);
        FolderLock.Acquire(_folder.Root, CancellationToken.None).Dispose();

        Assert.Empty(Directory.GetFileSystemEntries(_folder.Root));
    }

    [Fact]
    public void The_wait_for_the_lock_can_be_cancelled()
    {
        using IDisposable held = FolderLock.Acquire(_folder.Root, CancellationToken.None);

        Assert.Throws<OperationCanceledException>(() => FolderLock.Acquire(_folder.Root, new CancellationToken(canceled: true)));
    }

    [Fact]
    public void A_temporary_file_that_was_left_is_not_taken_for_approvals()
    {
        _folder.Write("left" + OutputFile.TemporarySuffix, "");

        Assert.Null(ApprovalStore.Read(_folder.PathOf("G.y")));
    }

    private static FileStream Hold(string path) => File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);

    // A thread of its own, since other tests may hold all of the pool's.
    private static void AfterAMoment(Action action) => new Thread(() =>
    {
        Thread.Sleep(MomentMilliseconds);
        action();
    }).Start();
}
