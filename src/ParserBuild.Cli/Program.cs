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
bool useColour = !Console.IsErrorRedirected
    && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
    && Environment.GetEnvironmentVariable("TERM") != "dumb";

// Console.Out flushes on every write, which is too slow for a listing.
TextWriter output = OutputFile.CreateWriter(Console.OpenStandardOutput());
return (int)Tool.Run(args, new Terminal(output, Console.Error, useColour), cancellation.Token);
