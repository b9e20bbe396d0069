namespace Benchmarks;

/// <summary>A wrong answer or a broken build. It fails the run.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);

/// <summary>A tool or a grammar that this machine lacks. The rows that need it are skipped.</summary>
internal sealed class MissingException(string what) : Exception($"{what} was not found");
