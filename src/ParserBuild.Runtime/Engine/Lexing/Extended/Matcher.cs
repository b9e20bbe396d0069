using System.Runtime.CompilerServices;
using ParserBuild.Format;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Engine;

/// <summary>Finds the longest match in one text whose lookahead holds, and whose token can come next.</summary>
/// <remarks>
/// A token that cannot come next may match far ahead, as the rest of a line does, and again from each later token. So a run that
/// goes on in vain notes which terminals it has had to refuse, and where. A later run stops at the note unless it can take one.
/// </remarks>
internal sealed class Matcher
{
    /// <summary>What <see cref="Match"/> returns if nothing matches.</summary>
    public const int NoMatch = -2;

    private readonly ExtendedLexer _lexer;
    private readonly LookaheadTester _lookaheads;
    private readonly DelimiterMatcher _delimiters;

    // A note is a range of _refusals. Those of the present run lie at the end, from _firstRefusal on.
    private readonly Checkpoints<(int First, int End)> _vainRuns = new();
    private readonly List<(int Terminal, int LastEnd)> _refusals = new();
    private int _firstRefusal;

    // By terminal, what the context has said, and in which run.
    private readonly (long Run, bool CanTake)[] _answers;
    private long _run;
    private TokenContext? _context;

    public Matcher(ExtendedLexer lexer)
    {
        _lexer = lexer;
        _answers = new (long, bool)[lexer.TerminalCount];
        _lookaheads = new LookaheadTester(lexer.Lookaheads);
        _delimiters = new DelimiterMatcher(lexer.Lookaheads, _lookaheads);
    }

    /// <summary>The end of the last match. If there was none and no context, the end of what could have begun a token.</summary>
    public int End { get; private set; }

    /// <summary>The effect of the last match; 0 if there was none.</summary>
    public int Effect { get; private set; }

    /// <inheritdoc cref="Scanner.IsLarge"/>
    public bool IsLarge => _vainRuns.IsLarge || _lookaheads.IsLarge;

    /// <summary>Forgets what it has learnt about the text before an offset.</summary>
    public void MoveTo(int position)
    {
        _lookaheads.MoveTo(position);
        _vainRuns.ForgetIfBefore(position);
        if (_vainRuns.IsEmpty) _firstRefusal = 0;
    }

    /// <summary>Returns the terminal, <see cref="Terminals.None"/> for skipped text, or <see cref="NoMatch"/>.</summary>
    /// <param name="text">The input.</param>
    /// <param name="start">An offset before its end.</param>
    /// <param name="mode">The lexer's mode.</param>
    /// <param name="context">Null to let all tokens compete.</param>
    public int Match(ReadOnlySpan<char> text, int start, int mode, TokenContext? context)
    {
        MoveTo(start);
        _refusals.RemoveRange(_firstRefusal, _refusals.Count - _firstRefusal);
        _context = context;
        _run++;

        int effect = 0;
        int end = start;
        int position = start;
        int state = _lexer.StartOf(mode, _lexer.Lookaheads.Before(text, start));
        int stateAtEnd = state;
        while (position < text.Length && Step(text, ref position, ref state))
        {
            int chosen = Choose(_lexer.Choices[state], text, position);
            if (chosen != 0) (effect, end, stateAtEnd) = (chosen, position, state);
            else if ((effect != 0 || context is not null) && IsInVain(position, state)) break;
        }

        if (position - end > Checkpoints.ShortRun) NoteVainRun(text, end, stateAtEnd, position);
        (Effect, End) = (effect, effect == 0 ? position : end);
        return effect == 0 ? NoMatch : _lexer.Dfa.TerminalOf(effect);
    }

    /// <summary>Runs the last match on through its closer, if it has one. Returns false if that never comes.</summary>
    public bool TryClose(ReadOnlySpan<char> text, int start)
    {
        if (_lexer.Delimiters[Effect] is not { } delimiters) return true;
        int end = _delimiters.FindEnd(delimiters, text, start, End);
        End = end < 0 ? text.Length : end;
        return end >= 0;
    }

    /// <summary>A shortest text like the closer of the last match, whatever its anchors ask for. Null if it has no closer.</summary>
    public string? SampleOfCloser(ReadOnlySpan<char> text, int start) =>
        _lexer.Delimiters[Effect] is { } delimiters ? _delimiters.SampleOfCloser(delimiters, text, start, End) : null;

    /// <summary>Reads one code point, unless that would lead to the dead state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Step(ReadOnlySpan<char> text, ref int position, ref int state)
    {
        int next = position;
        state = _lexer.Dfa.NextState(state, _lexer.Dfa.TakeClass(text, ref next));
        if (state == 0) return false;
        position = next;
        return true;
    }

    /// <summary>The effect of the first choice that applies to a token which ends here; 0 if none does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Choose(Choice[] choices, ReadOnlySpan<char> text, int end)
    {
        foreach (Choice choice in choices)
        {
            if (choice.Condition != LexerFormat.Always && !_lookaheads.Holds(choice.Condition, text, end)) continue;
            if (!choice.AsksParser || CanTake(choice.Terminal)) return choice.Effect;
            Refuse(choice.Terminal, end);
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanTake(int terminal)
    {
        if (_context is null) return true;
        ref (long Run, bool CanTake) answer = ref _answers[terminal];
        if (answer.Run != _run) answer = (_run, _context.CanTake(terminal));
        return answer.CanTake;
    }

    private void Refuse(int terminal, int end)
    {
        int index = _refusals.Count - 1;
        while (index >= _firstRefusal && _refusals[index].Terminal != terminal) index--;
        if (index < _firstRefusal) _refusals.Add((terminal, end));
        else _refusals[index] = (terminal, Math.Max(end, _refusals[index].LastEnd));
    }

    /// <summary>Whether an earlier run has shown that nothing which can come next matches further on.</summary>
    private bool IsInVain(int position, int state)
    {
        if (!_vainRuns.TryRecall(position, state, out (int First, int End) note)) return false;
        for (int i = note.First; i < note.End; i++)
        {
            (int terminal, int lastEnd) = _refusals[i];
            if (lastEnd <= position) continue;
            if (CanTake(terminal)) return false;
            Refuse(terminal, lastEnd);
        }

        return true;
    }

    private void NoteVainRun(ReadOnlySpan<char> text, int position, int state, int end)
    {
        (int, int) note = (_firstRefusal, _refusals.Count);
        _firstRefusal = _refusals.Count;
        while (position < end && Step(text, ref position, ref state)) _vainRuns.Add(position, state, note);
    }
}
