namespace ParserBuild.Runtime.Engine;

/// <summary>How the trial of a terminal ends.</summary>
internal enum TrialResult
{
    Refused,

    /// <summary>The terminal is shifted or accepted.</summary>
    Taken,

    /// <summary>The parser would never stop.</summary>
    Endless,
}

/// <summary>A parser's stack at one moment, on which terminals can be tried. What is built on it works in every engine.</summary>
internal interface IStackProbe
{
    /// <summary>Whether the reductions that the terminal calls for end in shifting or accepting it.</summary>
    bool CanShift(int terminal);
}

/// <summary>A stack whose trials tell where they have been, so that a message can name the phrases that begin there.</summary>
internal interface IPlaceProbe
{
    /// <summary>As <see cref="IStackProbe.CanShift"/>.</summary>
    /// <param name="terminal">The terminal to try.</param>
    /// <param name="places">Unless null, it gets each state of an LR table, or each nonterminal of an LL table, on the way.</param>
    bool CanShift(int terminal, List<int>? places);
}

/// <summary>
/// Tries a terminal on a parser's stack without changing the stack or running an action. Each engine has its own kind.
/// </summary>
internal abstract class Trial
{
    /// <summary>More moves than this without getting lower in the stack are taken for a cycle.</summary>
    public const int MaxStepsInPlace = 1 << 18;

    public TrialMemo Memo { get; } = new();

    /// <summary>
    /// A soft keyword stays a keyword unless only its fallback can be shifted. Any other terminal stays as it is.
    /// </summary>
    /// <param name="stack">The parser's stack.</param>
    /// <param name="terminal">The terminal that the lexer gave.</param>
    /// <param name="fallback">As <see cref="ITerminalTables.FallbackOf"/> gives it.</param>
    public static int SettleSoftKeyword<TProbe>(TProbe stack, int terminal, int fallback)
        where TProbe : struct, IStackProbe =>
        fallback != 0 && !stack.CanShift(terminal) && stack.CanShift(fallback) ? fallback : terminal;
}
