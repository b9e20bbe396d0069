using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;

namespace ParserBuild.Core.Algorithms.Lr;

internal static class UnreachableStates
{
    /// <summary>
    /// Drops the states that cannot be reached once precedence has removed shifts, and numbers the rest without gaps.
    /// Every goto counts as a way in.
    /// </summary>
    public static ParseState[] Drop(ParseState[] states)
    {
        var reached = new bool[states.Length];
        List<int> found = [0];
        reached[0] = true;
        for (int i = 0; i < found.Count; i++)
        {
            Reach(states[found[i]].Shifts, reached, found);
            Reach(states[found[i]].Gotos, reached, found);
        }

        if (found.Count == states.Length) return states;

        found.Sort();
        var numbers = new int[states.Length];
        for (int i = 0; i < found.Count; i++) numbers[found[i]] = i;
        var kept = new ParseState[found.Count];
        for (int i = 0; i < kept.Length; i++)
        {
            ParseState state = states[found[i]];
            Transition[] shifts = Renumber(state.Shifts, numbers);
            kept[i] = state with { Index = i, Shifts = shifts, Gotos = Renumber(state.Gotos, numbers) };
        }

        return kept;
    }

    [MethodImpl(Jit.Optimize)]
    private static void Reach(Transition[] transitions, bool[] reached, List<int> found)
    {
        foreach (Transition transition in transitions)
        {
            if (!reached[transition.Target]) found.Add(transition.Target);
            reached[transition.Target] = true;
        }
    }

    [MethodImpl(Jit.Optimize)]
    private static Transition[] Renumber(Transition[] transitions, int[] numbers)
    {
        var renumbered = new Transition[transitions.Length];
        for (int i = 0; i < renumbered.Length; i++)
        {
            renumbered[i] = new Transition(transitions[i].Symbol, numbers[transitions[i].Target]);
        }

        return renumbered;
    }
}
