namespace Benchmarks.Suites;

/// <summary>A group of measurements. To add one, write a method that adds a table to the report, and list it here.</summary>
/// <param name="IsDefault">Whether it runs when the command line names no suite.</param>
internal sealed record Suite(string Name, Action<Report> Run, bool IsDefault = true)
{
    public static Suite[] All { get; } =
    [
        new("throughput", Throughput.Run),
        new("trees", Trees.Run),
        new("repair", Repair.Run),
        new("context", LexerContext.Run),
        new("startup", Startup.Run),
        new("generator", GeneratorSpeed.Run),
        new("noop", NoOpBuild.Run),
        new("scaling", Scaling.Run),
        new("growth", GeneratorGrowth.Run),
        new("cliffs", Cliffs.Run),
        new("check", CheckSpeed.Run),
        new("examples", AmbiguousExamples.Run, IsDefault: false),
        new("verify", Throughput.Verify, IsDefault: false),
    ];
}
