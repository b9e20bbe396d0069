using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace ParserBuild.Runtime.Engine;

/// <summary>
/// For generated code: the built-in lexer's longest-match loop, and what it keeps from one token to the next.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class Scanner
{
    // A scan that runs on in vain past its last match notes where it has been, and a later scan that gets there stops. Without
    // that, a file of unclosed comment openers takes quadratic time.
    private Checkpoints<bool>? _deadEnds;
    private int _lastDeadEnd = -1;

    // For each push, the mode that it left, and where the skipped text that it opened starts; -1 after a token.
    private Stack<(int Mode, int SkippedFrom)>? _outerModes;
    private int _maxOuterModes;

    // Whether skipped text has entered the present mode, for a caller that keeps the modes itself.
    private bool _isInCallersSkippedMode;

    // Text in one script stays in one range for a while.
    private int _lastRange;

    /// <summary>The mode in which the next token is read.</summary>
    public int Mode { get; private set; }

    /// <summary>The offset at which the last match starts.</summary>
    public int Start { get; private set; }

    /// <summary>The offset just past the last match.</summary>
    public int End { get; private set; }

    /// <summary>The effect of the last match.</summary>
    public int Effect { get; private set; }

    /// <summary>Whether skipped text has entered the present mode.</summary>
    internal bool IsInSkippedMode => _outerModes is { Count: > 0 } ? _outerModes.Peek().SkippedFrom >= 0 : _isInCallersSkippedMode;

    /// <summary>Whether this input has made it hold much memory.</summary>
    internal bool IsLarge => _deadEnds?.IsLarge == true || _extended?.IsLarge == true || _maxOuterModes > Capacity.MaxKept;

    /// <summary>Forgets the last input.</summary>
    public void Reset()
    {
        Mode = Start = End = _neededThrough = 0;
        _lastDeadEnd = -1;
        _deadEnds?.ForgetIfBefore(int.MaxValue);
        _extended?.Reset();
        _outerModes?.Clear();
    }

    /// <summary>
    /// Whether a scan has run on in vain past this offset. Only this scanner can then keep the next ones short.
    /// </summary>
    public bool HasFailedBeyond(int position) => position <= _lastDeadEnd;

    /// <summary>Reads from <paramref name="start"/> past anything skipped, and returns the terminal.</summary>
    public int Read<TTables>(TTables tables, ReadOnlySpan<char> text, int start)
        where TTables : struct, ILexerTables
    {
        int terminal = Match(tables, text, start);
        while (terminal < 0) terminal = Match(tables, text, End);
        return terminal == Terminals.End && _outerModes is { Count: > 0 } ? EndInMode(_outerModes) : terminal;
    }

    /// <summary>
    /// Takes the longest match at <paramref name="start"/>, and returns its terminal, or -1 for text to skip.
    /// Where nothing matches, it takes as much as could have begun a token, and at least one character.
    /// A byte order mark that begins the text and no token is skipped.
    /// </summary>
    public int Match<TTables>(TTables tables, ReadOnlySpan<char> text, int start)
        where TTables : struct, ILexerTables
    {
        Start = End = start;
        if (start >= text.Length) return Terminals.End;

        int position = start;
        int end = start;
        int matched = 0;
        int state = tables.StartOf(Mode);
        while (position < text.Length && Step(tables, text, ref position, ref state))
        {
            if (tables.EffectOf(state) != 0) (matched, end) = (state, position);
            else if (position <= _lastDeadEnd && matched != 0 && _deadEnds!.TryRecall(position, state, out _)) break;
        }

        if (matched == 0 && start == 0 && ByteOrderMark.Begins(text))
        {
            End = 1;
            return Terminals.None;
        }

        if (matched == 0)
        {
            End = position > start ? position : start + (CodePoints.IsPair(text, start) ? 2 : 1);
            return Terminals.Undefined;
        }

        if (position - end > Checkpoints.ShortRun) NoteDeadEnds(tables, text, end, matched, position);
        End = end;
        Effect = tables.EffectOf(matched);
        int terminal = tables.TerminalOf(Effect);
        if (tables.ModeChangeOf(Effect) is not 0 and int change) ChangeMode(change, terminal < 0 ? start : -1);
        return terminal;
    }

    /// <summary>
    /// Makes a change as <see cref="ILexerTables.ModeChangeOf"/> gives it, and returns the new mode. A pop in the first
    /// mode does nothing.
    /// </summary>
    /// <param name="change">What to do.</param>
    /// <param name="skippedFrom">Where the skipped text that asks for it starts; -1 for a token.</param>
    public int ChangeMode(int change, int skippedFrom)
    {
        _outerModes ??= new Stack<(int, int)>();
        int opener = skippedFrom;
        if ((change & 1) != 0 && _outerModes.Count > 0) (Mode, opener) = _outerModes.Pop();
        if (change < 2) return Mode;

        _outerModes.Push((Mode, skippedFrom < 0 ? -1 : opener));
        _maxOuterModes = Math.Max(_maxOuterModes, _outerModes.Count);
        return Mode = (change >> 1) - 1;
    }

    /// <summary>Readies it for a caller that keeps the modes itself. The effect is then 0 unless the next match has one.</summary>
    internal void ForgetAllBut(int mode, bool isSkipped)
    {
        (Mode, Effect, _isInCallersSkippedMode) = (mode, 0, isSkipped);
        _outerModes?.Clear();
    }

    /// <summary>The state to which a whole text leads from another; 0 if it leads nowhere.</summary>
    internal int StateAfter(ILexerTables tables, ReadOnlySpan<char> text, int state)
    {
        for (int position = 0; position < text.Length && state != 0;) Step(tables, text, ref position, ref state);
        return state;
    }

    /// <summary>Reads one code point, unless that would lead to the dead state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Step<TTables>(TTables tables, ReadOnlySpan<char> text, ref int position, ref int state)
        where TTables : ILexerTables
    {
        char c = text[position];
        bool isPair = c >= 128 && CodePoints.IsPair(text, position);
        int characterClass = c < 128 ? tables.AsciiClass(c) : ClassOf(tables, isPair ? char.ConvertToUtf32(c, text[position + 1]) : c);
        state = tables.NextState(state, characterClass);
        if (state == 0) return false;
        position += isPair ? 2 : 1;
        return true;
    }

    private int ClassOf<TTables>(TTables tables, int codePoint)
        where TTables : ILexerTables
    {
        int low = _lastRange;
        if (tables.RangeStart(low) > codePoint || (low + 1 < tables.RangeCount && tables.RangeStart(low + 1) <= codePoint))
        {
            low = 0;
            for (int high = tables.RangeCount - 1; low < high;)
            {
                int middle = (low + high + 1) >> 1;
                if (tables.RangeStart(middle) <= codePoint) low = middle;
                else high = middle - 1;
            }

            _lastRange = low;
        }

        return tables.RangeClass(low);
    }

    private void NoteDeadEnds<TTables>(TTables tables, ReadOnlySpan<char> text, int position, int state, int end)
        where TTables : struct, ILexerTables
    {
        _deadEnds ??= new();
        _lastDeadEnd = Math.Max(_lastDeadEnd, end);
        while (position < end && Step(tables, text, ref position, ref state)) _deadEnds.Add(position, state, note: true);
    }

    /// <summary>
    /// The parser cannot know of a mode that skipped text opened, such as a nested comment, so the lexer must miss its
    /// end.
    /// </summary>
    private int EndInMode(Stack<(int Mode, int SkippedFrom)> outerModes)
    {
        while (outerModes.Count > 0 && outerModes.Peek().SkippedFrom >= 0) (Mode, Start) = outerModes.Pop();
        return Start < End ? Terminals.Undefined : Terminals.End;
    }
}
