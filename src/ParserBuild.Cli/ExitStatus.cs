namespace ParserBuild.Cli;

internal enum ExitStatus
{
    Fine = 0,
    GrammarFails = 1,

    /// <summary>The arguments are wrong, or a file cannot be read or written.</summary>
    BadCall = 2,

    /// <summary>What a shell reports for Ctrl+C.</summary>
    Interrupted = 130,
}
