using ParserBuild.Cli;
using ParserBuild.Core;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Cli;

public class ProgressTests : ToolTest
{
    private const string Erase = "\r\e[K";

    [Theory]
    [InlineData("check")]
    [InlineData("report")]
    [InlineData("parse")]
    [InlineData("rewrite")]
    public void Progress_is_erased_before_anything_else_is_written(string command)
    {
        string[] call = [command, Folder.Write("Sum.y", Ambiguous)];

        string plain = Screen(call, null), withProgress = Screen(call, new LateClock());

        Assert.DoesNotContain('\e', plain);
        Assert.Matches(@"^\r\e\[K[\w ]+ \(3 s\)\r\e\[K", withProgress);
        Assert.Equal(plain, withProgress[(withProgress.LastIndexOf(Erase, StringComparison.Ordinal) + Erase.Length)..]);
    }

    [Fact]
    public void The_generator_names_its_steps()
    {
        List<string> steps = [];

        Pipeline.Run($"%skip / /\n{Ambiguous.Replace("%token NUM", "%token NUM /1/")}", new GeneratorOptions { Progress = steps.Add });

        Assert.Equal(["Building the lexer", "Building the table", "Explaining conflict 1 of 1"], steps);
    }

    private static string Screen(string[] call, TimeProvider clock)
    {
        using var screen = new StringWriter();
        var terminal = new Terminal(screen, screen, UseColour: false) { ProgressClock = clock, OpenInput = () => Stream.Null };
        Tool.Run(call, terminal, CancellationToken.None);
        return screen.ToString();
    }

    /// <summary>Three seconds pass at each look, and a timer ticks once, at once.</summary>
    private sealed class LateClock : TimeProvider
    {
        private long _now;

        public override long GetTimestamp() => _now += 3 * TimestampFrequency;

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            callback(state);
            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }
    }
}
