namespace ParserBuild.Runtime.Engine;

/// <summary>Tries a terminal on a stack of LR states.</summary>
internal sealed class LrTrial : Trial
{
    // The states that the trial has put above what is left of the real stack.
    private int[] _pushed = new int[16];

    /// <summary>Whether the reductions that <paramref name="terminal"/> calls for end in shifting or accepting it.</summary>
    public bool CanShift<TTables>(TTables tables, int[] states, int top, int terminal, List<int>? places)
        where TTables : struct, ILrTables
    {
        Memo.BeginTrial(top, terminal);
        return Memo.EndTrial(Try(tables, states, top, terminal, repeatsTerminal: false, places) == TrialResult.Taken);
    }

    /// <summary>Whether the parser would shift the end of input again and again, and neither accept nor fail.</summary>
    public bool TakesEndForever<TTables>(TTables tables, int[] states, int top)
        where TTables : struct, ILrTables =>
        Try(tables, states, top, Terminals.End, repeatsTerminal: true, places: null) == TrialResult.Endless;

    private TrialResult Try<TTables>(TTables tables, int[] states, int top, int terminal, bool repeatsTerminal, List<int>? places)
        where TTables : struct, ILrTables
    {
        int pushed = 0;
        int state = states[top];
        for (int stepsInPlace = 0; stepsInPlace < MaxStepsInPlace; stepsInPlace++)
        {
            if (state < tables.StateCount) places?.Add(state);
            int move = state >= tables.StateCount ? state + tables.RuleCount : tables.OnTerminal(state, terminal);
            if (move == 0)
            {
                bool accepts = terminal == Terminals.End && state == tables.AcceptingState;
                return accepts ? TrialResult.Taken : TrialResult.Refused;
            }

            int rule = move - tables.StateCount - tables.RuleCount;
            if (rule < 0)
            {
                if (!repeatsTerminal) return TrialResult.Taken;
                state = move;
            }
            else if (tables.LengthOf(rule) <= pushed)
            {
                pushed -= tables.LengthOf(rule);
                state = tables.OnNonterminal(pushed > 0 ? _pushed[pushed - 1] : states[top], tables.LeftOf(rule));
            }
            else
            {
                top -= tables.LengthOf(rule) - pushed;
                pushed = stepsInPlace = 0;
                state = tables.OnNonterminal(states[top], tables.LeftOf(rule));
                if (!repeatsTerminal && Memo.Recall(top, state) is { } isTaken) return isTaken ? TrialResult.Taken : TrialResult.Refused;
            }

            // Some state then stands twice among those pushed, and what led from the first to the second repeats for ever.
            if (pushed > tables.StateCount) return TrialResult.Endless;
            if (pushed == _pushed.Length) Array.Resize(ref _pushed, pushed * 2);
            _pushed[pushed++] = state;
        }

        return TrialResult.Endless;
    }
}

/// <summary>A stack of LR states up to a top.</summary>
internal readonly struct LrProbe<TTables> : IStackProbe, IPlaceProbe
    where TTables : struct, ILrTables
{
    private readonly LrTrial _trial;
    private readonly TTables _tables;
    private readonly int[] _states;
    private readonly int _top;

    public LrProbe(LrTrial trial, TTables tables, int[] states, int top) =>
        (_trial, _tables, _states, _top) = (trial, tables, states, top);

    public bool CanShift(int terminal) => CanShift(terminal, places: null);

    public bool CanShift(int terminal, List<int>? places) => _trial.CanShift(_tables, _states, _top, terminal, places);
}
