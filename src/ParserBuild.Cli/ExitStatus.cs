namespace ParserBuild.Cli;

internal enum ExitStatus
{
    Fine = 0,
    GrammarFails = 1,

    /// <summary>Only <c>parse</c> gives this. There a grammar that fails gives <see cref="BadCall"/>.</summary>
    InputRejected = GrammarFails,

    /// <summary>The arguments are wrong, or a file cannot be read or written.</summary>
    BadCall = 2,

    /// <summary>What a shell reports for Ctrl+C.</summary>
    Interrupted = 130,
}
