using ParserBuild.Format;
using ParserBuild.Runtime.TableFiles;

namespace ParserBuild.Runtime.Engine;

/// <summary>Decides conditions on the rest of one text, in time that is linear in all.</summary>
internal sealed class LookaheadTester
{
    private readonly LoadedLookaheads _automaton;
    private readonly Checkpoints<bool> _answers = new();

    public LookaheadTester(LoadedLookaheads automaton) => _automaton = automaton;

    public bool IsLarge => _answers.IsLarge;

    /// <summary>Tells that no more questions will be about the text before an offset.</summary>
    public void MoveTo(int position) => _answers.ForgetIfBefore(position);

    public bool Holds(int condition, ReadOnlySpan<char> text, int start)
    {
        int position = start;
        int state = condition;
        bool holds;
        while (!IsDecided(state, text, position, out holds)) state = _automaton.Step(state, text, ref position);
        if (position - start <= Checkpoints.ShortRun) return holds;

        for (state = condition; start < position; state = _automaton.Step(state, text, ref start)) _answers.Add(start, state, holds);
        return holds;
    }

    private bool IsDecided(int state, ReadOnlySpan<char> text, int position, out bool holds)
    {
        holds = state == LexerFormat.Always;
        if (state <= LexerFormat.Always) return true;
        if (position < text.Length) return _answers.TryRecall(position, state, out holds);
        holds = _automaton.HoldsAtEnd(state);
        return true;
    }
}
