using System.Diagnostics;

namespace ParserBuild.Testing;

internal sealed record CommandResult(int ExitCode, string Output, string Error)
{
    public CommandResult EnsureSuccess()
    {
        Assert.True(ExitCode == 0, $"Exit status {ExitCode}:\n{Output}\n{Error}");
        return this;
    }
}

internal static class Command
{
    private static readonly TimeSpan HangLimit = TimeSpan.FromMinutes(10);

    /// <summary>Runs a program to its end. A null in <paramref name="environment"/> removes the variable.</summary>
    public static CommandResult Run(
        string program,
        IEnumerable<string> arguments,
        string folder = null,
        string input = "",
        IReadOnlyDictionary<string, string> environment = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder ?? "",
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            if (value is null) start.Environment.Remove(name);
            else start.Environment[name] = value;
        }

        using var process = Process.Start(start);
        // Threads of their own: the pool's are few, and the tests that wait here hold them.
        var output = Task.Factory.StartNew(process.StandardOutput.ReadToEnd, TaskCreationOptions.LongRunning);
        var error = Task.Factory.StartNew(process.StandardError.ReadToEnd, TaskCreationOptions.LongRunning);
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(HangLimit))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{program} did not end.");
        }

        return new CommandResult(process.ExitCode, output.Result, error.Result);
    }
}
