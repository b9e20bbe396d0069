using System.Diagnostics;

namespace Benchmarks.Measuring;

/// <summary>A worker's answer for one file.</summary>
internal sealed record Pass(long Checksum, long Rejected, double Seconds, long AllocatedBytes);

/// <summary>A parser's process, which is sent paths and answers as Parsers/Worker.cs describes.</summary>
internal sealed class WorkerProcess(string name, Command command) : IDisposable
{
    private readonly Process _process = command.Start(captureErrors: false);

    public string Name => name;

    public double PeakMegabytes
    {
        get
        {
            _process.Refresh();
            return _process.PeakWorkingSet64 / 1e6;
        }
    }

    /// <summary>Parses a file whose documents are all valid.</summary>
    public Pass Parse(string path)
    {
        Pass pass = TryParse(path);
        return pass.Rejected == 0 ? pass : throw new BenchmarkException($"{name} rejected a valid document in {path}.");
    }

    public Pass TryParse(string path)
    {
        _process.StandardInput.WriteLine(path);
        long[] figures = [.. ReadAnswer(path).Split(' ').Select(figure => long.Parse(figure, null))];
        return new Pass(figures[0], figures[1], figures[2] / 1e9, figures[3]);
    }

    /// <summary>Asks a worker that describes errors about a file of so many documents.</summary>
    public Diagnosis[] Diagnose(string path, int documents)
    {
        _process.StandardInput.WriteLine(path);
        return [.. Enumerable.Range(0, documents).Select(_ => Diagnosis.FromLine(ReadAnswer(path)))];
    }

    public void Dispose()
    {
        _process.StandardInput.Close();
        _process.WaitForExit();
        _process.Dispose();
    }

    private string ReadAnswer(string path) =>
        _process.StandardOutput.ReadLine() ?? throw new BenchmarkException($"{name} ended while it parsed {path}.");
}
