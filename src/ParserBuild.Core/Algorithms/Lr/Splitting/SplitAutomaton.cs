using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;

namespace ParserBuild.Core.Algorithms.Lr.Splitting;

/// <summary>
/// An LR(0) automaton whose states are being copied. The originals keep their numbers, and the copies follow in the
/// order in which they are made, as in Bison. A state's moves are its shifts and then its gotos.
/// </summary>
internal sealed class SplitAutomaton(LrState[] cores)
{
    public const int MaxCopies = 100_000;

    // Bounds the memory where the copies are few but wide.
    private const long MaxCopiedMoves = 40_000_000;

    private readonly List<LrState> _cores = [.. cores];

    // Null while a state's moves are those of its core.
    private readonly List<int[]?> _targets = [.. new int[]?[cores.Length]];
    private long _copiedMoves;

    public int Count => _cores.Count;

    public bool IsTooLarge => Count - cores.Length > MaxCopies || _copiedMoves > MaxCopiedMoves;

    public LrState CoreOf(int state) => _cores[state];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Target(int state, int move) =>
        _targets[state] is { } targets ? targets[move] : _cores[state].Move(move).Target;

    [MethodImpl(Jit.Optimize)]
    public void Redirect(int state, int move, int target)
    {
        if (Target(state, move) == target) return;
        if (_targets[state] is not { } targets)
        {
            LrState core = _cores[state];
            targets = new int[core.MoveCount];
            for (int i = 0; i < targets.Length; i++) targets[i] = core.Move(i).Target;
            _targets[state] = targets;
        }

        targets[move] = target;
    }

    /// <summary>Adds a state with the items and the present moves of another, and returns its number.</summary>
    public int Copy(int state)
    {
        _cores.Add(_cores[state]);
        _targets.Add((int[]?)_targets[state]?.Clone());
        _copiedMoves += _cores[state].MoveCount;
        return Count - 1;
    }

    /// <summary>The LR(0) automaton itself, if nothing was copied.</summary>
    public LrState[] ToStates()
    {
        if (Count == cores.Length) return cores;
        var states = new LrState[Count];
        for (int i = 0; i < states.Length; i++) states[i] = ToState(i);
        return states;
    }

    private LrState ToState(int state)
    {
        LrState core = _cores[state];
        if (_targets[state] is not { } targets) return core with { Index = state };
        Transition[] shifts = Retarget(core.Shifts, targets, firstMove: 0);
        Transition[] gotos = Retarget(core.Gotos, targets, firstMove: core.Shifts.Length);
        return core with { Index = state, Shifts = shifts, Gotos = gotos };
    }

    [MethodImpl(Jit.Optimize)]
    private static Transition[] Retarget(Transition[] transitions, int[] targets, int firstMove)
    {
        var result = new Transition[transitions.Length];
        for (int i = 0; i < result.Length; i++) result[i] = new Transition(transitions[i].Symbol, targets[firstMove + i]);
        return result;
    }
}
