namespace ParserBuild.Cli;

/// <summary>Where the tool reads and writes. Tests put their own in place of the console.</summary>
/// <param name="Output">Takes the results.</param>
/// <param name="Error">Takes the diagnostics and the progress line.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool UseColour)
{
    // What messages call the two streams, in place of a path.
    public const string InputName = "<stdin>";
    public const string OutputName = "standard output";

    public Func<Stream> OpenInput { get; init; } = Console.OpenStandardInput;

    /// <summary>Times the progress line; null where there is no terminal to show one.</summary>
    public TimeProvider? ProgressClock { get; init; }
}
