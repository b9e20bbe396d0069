using System.Runtime.CompilerServices;

namespace ParserBuild.Core.Lr;

/// <summary>A shift or a goto. It has fields because a large grammar has half a million, read by code not yet optimised.</summary>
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
}
