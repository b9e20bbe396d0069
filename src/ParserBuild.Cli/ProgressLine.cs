namespace ParserBuild.Cli;

/// <summary>
/// One line on the terminal that says what long work is doing, and that is gone once disposed.
/// Nothing else may write to the terminal until then.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private const string Erase = "\r\e[K";

    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.2);

    private readonly object _gate = new();
    private readonly TextWriter _writer;
    private readonly ITimer? _timer;
    private volatile string _step;
    private bool _isShown;
    private bool _isDisposed;

    public ProgressLine(Terminal terminal, string step)
    {
        _writer = terminal.Error;
        _step = step;
        if (terminal.ProgressClock is not { } clock) return;
        long start = clock.GetTimestamp();
        _timer = clock.CreateTimer(_ => Draw(clock.GetElapsedTime(start)), null, Delay, Interval);
    }

    /// <summary>Sets the text of the line. It must be short, since a line that wraps cannot be erased.</summary>
    public void Report(string step) => _step = step;

    public void Dispose()
    {
        _timer?.Dispose();
        lock (_gate)
        {
            if (_isShown) _writer.Write(Erase);
            _isShown = false;
            _isDisposed = true;
        }
    }

    private void Draw(TimeSpan elapsed)
    {
        lock (_gate)
        {
            // A tick may already be under way when the timer is disposed.
            if (_isDisposed) return;
            _isShown = true;
            _writer.Write($"{Erase}{_step} ({(int)elapsed.TotalSeconds} s)");
        }
    }
}
