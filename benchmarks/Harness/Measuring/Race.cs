namespace Benchmarks.Measuring;

/// <summary>A parser that is built for one workload, and the command that starts its worker.</summary>
internal sealed record Entrant(string Name, Command Command);

/// <summary>Parsers side by side on one workload, each in a process of its own. Any disagreement fails the run.</summary>
internal sealed class Race(Workload workload, IEnumerable<Entrant> entrants) : IDisposable
{
    public IReadOnlyList<WorkerProcess> Workers { get; } =
        [.. entrants.Select(entrant => new WorkerProcess(entrant.Name, entrant.Command))];

    /// <summary>Lets the JIT optimise fully. It promotes a method in two steps, each after 30 calls and a pause.</summary>
    public void WarmUp()
    {
        string path = workload.Write(bytes: 50_000);
        for (int step = 0; step < 4; step++)
        {
            Run(path, rounds: 35);
            Thread.Sleep(250);
        }
    }

    /// <summary>Each worker's least time and least allocation.</summary>
    public Pass[] Run(string path, int rounds)
    {
        Pass[][] passes = Rounds.Interleave(rounds, Workers, worker => worker.Parse(path));
        CheckAgreement(path, passes);
        return [.. passes.Select(Best)];

        static Pass Best(Pass[] own) => own[0] with
        {
            Seconds = own.Min(pass => pass.Seconds),
            AllocatedBytes = own.Min(pass => pass.AllocatedBytes),
        };
    }

    /// <summary>
    /// Checks that all parsers reject the same faulty documents, so that none wins by checking less.
    /// Call it after the timing, so that the JIT does not optimise for errors.
    /// </summary>
    public void CheckRejections()
    {
        string path = workload.WriteFaulty();
        Pass[][] passes = Rounds.Interleave(1, Workers, worker => worker.TryParse(path));
        CheckAgreement(path, passes);
        if (passes[0][0].Rejected == 0) throw new BenchmarkException($"No parser rejected anything in {path}.");
    }

    public void Dispose()
    {
        foreach (WorkerProcess worker in Workers) worker.Dispose();
    }

    private void CheckAgreement(string path, Pass[][] passes)
    {
        if (passes.SelectMany(own => own).DistinctBy(pass => (pass.Checksum, pass.Rejected)).Count() == 1) return;
        IEnumerable<string> lines = Workers.Zip(passes, (worker, own) => $"\n  {worker.Name}: {Answers(own)}");
        throw new BenchmarkException($"The checksums of {path} differ:{string.Concat(lines)}");

        static string Answers(Pass[] own) =>
            string.Join(", ", own.Select(pass => $"{pass.Checksum} ({pass.Rejected} rejected)").Distinct());
    }
}
