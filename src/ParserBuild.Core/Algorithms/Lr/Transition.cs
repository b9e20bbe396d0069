using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;

namespace ParserBuild.Core.Algorithms.Lr;

/// <summary>
/// A shift or a goto. It has fields and not properties, because a large grammar has half a million, and they are read
/// before the JIT compiler has optimised the code.
/// </summary>
internal readonly struct Transition(int symbol, int target)
{
    /// <summary>The symbol's number.</summary>
    public readonly int Symbol = symbol;

    /// <summary>The number of the state it leads to.</summary>
    public readonly int Target = target;

    /// <summary>Where <paramref name="symbol"/> is among transitions in rising symbol order, or -1.</summary>
    [MethodImpl(Jit.Optimize)]
    public static int IndexOf(Transition[] transitions, int symbol)
    {
        int low = 0;
        int high = transitions.Length - 1;
        while (low <= high)
        {
            int middle = (low + high) >> 1;
            int found = transitions[middle].Symbol;
            if (found == symbol) return middle;
            if (found < symbol) low = middle + 1;
            else high = middle - 1;
        }

        return -1;
    }

    /// <summary>For each state, those that lead to it, in rising order.</summary>
    /// <param name="shifts">By state, as are the gotos.</param>
    [MethodImpl(Jit.Optimize)]
    public static int[][] Predecessors(Transition[][] shifts, Transition[][] gotos)
    {
        var counts = new int[shifts.Length];
        for (int state = 0; state < counts.Length; state++)
        {
            foreach (Transition step in shifts[state]) counts[step.Target]++;
            foreach (Transition step in gotos[state]) counts[step.Target]++;
        }

        int[][] predecessors = Array.ConvertAll(counts, count => new int[count]);
        for (int state = counts.Length - 1; state >= 0; state--)
        {
            foreach (Transition step in shifts[state]) predecessors[step.Target][--counts[step.Target]] = state;
            foreach (Transition step in gotos[state]) predecessors[step.Target][--counts[step.Target]] = state;
        }

        return predecessors;
    }
}
