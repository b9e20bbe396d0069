using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Engine;

// The way in for an extended lexer. Its generated code reads what it can by itself, and comes here for the rest.
public sealed partial class Scanner
{
    private ExtendedScanner? _extended;
    private int _neededThrough;

    /// <summary>Which tokens the parser can take; null where there is no parser to ask.</summary>
    internal TokenContext? Context { get; set; }

    /// <summary>The end of the last token, where an inserted one goes. Whoever calls <c>Match</c> with a context sets it.</summary>
    internal int LastEnd { get; set; }

    /// <summary>Whether the next token, which is looked for from this offset, must be left to <c>Read</c>.</summary>
    public bool IsNeededAt(int position) => position <= _neededThrough;

    /// <summary>Whether the parser can take a terminal next.</summary>
    public bool CanTake(int terminal) => Context!.CanTake(terminal);

    /// <summary>Reads past anything skipped, and returns the terminal.</summary>
    /// <param name="lexer">The tables.</param>
    /// <param name="text">The input.</param>
    /// <param name="lastEnd">The end of the last token.</param>
    /// <param name="start">Where to begin.</param>
    /// <param name="reached">How far the caller has read before it gave up. It will not be let read that text again and again.</param>
    public int Read(ExtendedLexer lexer, ReadOnlySpan<char> text, int lastEnd, int start, int reached)
    {
        LastEnd = lastEnd;
        int terminal = Match(lexer, text, start);
        while (terminal < 0) terminal = Match(lexer, text, End);

        if (reached - End > Checkpoints.ShortRun) _lastDeadEnd = Math.Max(_lastDeadEnd, reached);
        _neededThrough = _extended!.IsAtRest ? _lastDeadEnd : int.MaxValue;
        return terminal == Terminals.End && _outerModes is { Count: > 0 } ? EndInMode(_outerModes) : terminal;
    }

    /// <summary>Reads one of the pieces of an <see cref="ExtendedScanner"/>, and returns its terminal, or -1 for skipped text.</summary>
    internal int Match(ExtendedLexer lexer, ReadOnlySpan<char> text, int start)
    {
        ExtendedScanner extended = For(lexer);
        int terminal = extended.Next(text, start);
        (Start, End, Effect) = (extended.Start, extended.End, extended.Effect);
        if (Effect != 0 && lexer.Dfa.ModeChangeOf(Effect) is not 0 and int change) ChangeMode(change, terminal < 0 ? Start : -1);
        return terminal;
    }

    /// <summary>A scanner serves one lexer only.</summary>
    internal ExtendedScanner For(ExtendedLexer lexer) => _extended ??= new ExtendedScanner(lexer, this);

    /// <summary>Takes on the modes and the layout of another scanner, to read ahead of it.</summary>
    internal void StandAt(Scanner other, ExtendedLexer lexer)
    {
        Mode = other.Mode;
        _outerModes = other._outerModes is { Count: > 0 } modes ? new(modes.Reverse()) : null;
        For(lexer).Layout = other.For(lexer).Layout;
    }
}
