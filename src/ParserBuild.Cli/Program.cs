using System.Text;
using ParserBuild.Cli;
using ParserBuild.Hosting;

// The first Ctrl+C lets the run remove its temporary files; a second ends the process.
using var cancellation = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
};

if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected) Console.OutputEncoding = Encoding.UTF8;
bool isTerminal = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
bool useColour = isTerminal && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

// Console.Out flushes on every write, which is too slow for a listing.
TextWriter output = OutputFile.CreateWriter(Console.OpenStandardOutput());
TimeProvider? progressClock = isTerminal ? TimeProvider.System : null;
var terminal = new Terminal(output, Console.Error, useColour) { ProgressClock = progressClock };
try
{
    return (int)Tool.Run(args, terminal, cancellation.Token);
}
catch (IOException)
{
    // Standard error itself cannot be written, so the exit status is the only report.
    return (int)ExitStatus.BadCall;
}
