using System.Runtime.CompilerServices;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Lr;

/// <summary>A state of an LR automaton, before any conflict is settled. Split states share a kernel.</summary>
/// <param name="Kernel">In order of rule, then of dot.</param>
/// <param name="Shifts">In rising symbol order, as are the gotos.</param>
/// <param name="Shifted">The symbols of <paramref name="Shifts"/>.</param>
/// <param name="Reductions">In rule order.</param>
internal sealed record LrState(
    int Index, Item[] Kernel, Transition[] Shifts, TerminalSet Shifted, Transition[] Gotos, Rule[] Reductions)
{
    /// <summary>The number of the LR(0) state with this kernel. A copy made by <c>with</c> keeps it.</summary>
    public int Core { get; } = Index;

    public int MoveCount => Shifts.Length + Gotos.Length;

    /// <summary>Whether an LR(0) parser would know what to do here.</summary>
    public bool IsConsistent => Reductions.Length == 0 || (Reductions.Length == 1 && Shifts.Length == 0);

    /// <summary>Whether the state makes its one reduction on any terminal, so that it needs no lookahead set.</summary>
    public bool ReducesBlindly(DefaultReductions defaults) =>
        Reductions.Length == 1
        && Shifts.Length == 0
        && (defaults != DefaultReductions.Accepting || Reductions[0].Index == 0);

    /// <summary>The shifts and then the gotos, counted as one list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Transition Move(int index) => index < Shifts.Length ? Shifts[index] : Gotos[index - Shifts.Length];
}
