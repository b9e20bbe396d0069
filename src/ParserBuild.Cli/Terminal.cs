namespace ParserBuild.Cli;

/// <summary>Where the tool writes: results to <paramref name="Output"/>, diagnostics to <paramref name="Error"/>.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool UseColour)
{
    public Func<Stream> OpenInput { get; init; } = Console.OpenStandardInput;

    /// <summary>Times the progress line; null where there is no terminal to show one.</summary>
    public TimeProvider? ProgressClock { get; init; }
}
