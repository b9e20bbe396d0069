namespace Benchmarks.Measuring;

/// <summary>What a process and its children cost from start to end, by GNU time.</summary>
internal sealed record Cost(double CpuSeconds, double WallSeconds, double PeakMegabytes)
{
    /// <summary>Runs the commands in turn, round after round. Gives each one's least times and greatest memory.</summary>
    public static Cost[] Of(int rounds, params Command[] commands) =>
        [.. Rounds.Interleave(rounds, commands, Once).Select(Combine)];

    private static Cost Combine(Cost[] runs) =>
        new(runs.Min(run => run.CpuSeconds), runs.Min(run => run.WallSeconds), runs.Max(run => run.PeakMegabytes));

    private static Cost Once(Command command)
    {
        string log = Paths.Scratch("time.txt");

        // The format asks for user, system and elapsed seconds, and the peak memory in KiB.
        Command time = Command.Installed("time", ["-f", "%U %S %e %M", "-o", log, command.Program, .. command.Arguments]);
        (time with { MaxExitStatus = command.MaxExitStatus, Variables = command.Variables }).Run();
        double[] figures = [.. File.ReadLines(log).Last().Split(' ').Select(figure => double.Parse(figure, null))];
        return new Cost(figures[0] + figures[1], figures[2], figures[3] * 1024 / 1e6);
    }
}
