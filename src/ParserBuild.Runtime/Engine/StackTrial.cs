namespace ParserBuild.Runtime.Engine;

/// <summary>Tries a terminal on a state stack without changing the stack or running an action.</summary>
internal sealed class StackTrial
{
    /// <summary>More reductions than this without getting lower in the stack are taken for a cycle.</summary>
    public const int MostStepsInPlace = 1 << 18;

    // The states that the trial has put above what is left of the real stack.
    private int[] _pushed = new int[16];

    /// <summary>Whether the reductions that <paramref name="terminal"/> calls for end in shifting or accepting it.</summary>
    public bool CanShift<TTables>(TTables tables, int[] states, int top, int terminal)
        where TTables : struct, ILrTables
    {
        int pushed = 0;
        int state = states[top];
        for (int stepsInPlace = 0; stepsInPlace < MostStepsInPlace; stepsInPlace++)
        {
            int move = state >= tables.StateCount ? state + tables.RuleCount : tables.OnTerminal(state, terminal);
            int rule = move - tables.StateCount - tables.RuleCount;
            if (rule < 0) return move != 0 || (terminal == Terminals.End && state == tables.AcceptingState);

            pushed -= tables.LengthOf(rule);
            if (pushed < 0)
            {
                top += pushed;
                pushed = stepsInPlace = 0;
            }

            state = tables.OnNonterminal(pushed > 0 ? _pushed[pushed - 1] : states[top], tables.LeftOf(rule));

            // Some state then stands twice among those pushed, and what led from the first to the second repeats for ever.
            if (pushed > tables.StateCount) return false;
            if (pushed == _pushed.Length) Array.Resize(ref _pushed, pushed * 2);
            _pushed[pushed++] = state;
        }

        return false;
    }
}
