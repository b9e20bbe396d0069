using static ParserBuild.Format.NslrMoves;

namespace ParserBuild.Runtime.Engine;

/// <summary>Tries a terminal on the stack of an NSLR parser. It needs the exact table.</summary>
internal sealed class NslrTrial : Trial
{
    // The memo tells lookahead stacks apart by one number, which has room for this many symbols.
    private const int MaxHeldInMemo = 3;
    private const int BitsPerSymbol = 21;

    // The states that the trial has put above what is left of the real stack, and its lookahead stack.
    private readonly List<int> _pushed = new();
    private readonly Stack<int> _held = new();

    /// <summary>Whether the reductions that <paramref name="terminal"/> calls for end in shifting or accepting it.</summary>
    public bool CanShift<TTables>(TTables tables, StackEntry[] stack, int top, int terminal)
        where TTables : struct, ITwoStackTables
    {
        Memo.BeginTrial(top, terminal);
        return Memo.EndTrial(Try(tables, stack, top, terminal, repeatsTerminal: false) == TrialResult.Taken);
    }

    /// <summary>Whether the parser would shift the end of input again and again, and neither accept nor fail.</summary>
    public static bool TakesEndForever<TTables>(TTables tables, StackEntry[] stack, int top)
        where TTables : struct, ITwoStackTables =>
        new NslrTrial().Try(tables, stack, top, Terminals.End, repeatsTerminal: true) == TrialResult.Endless;

    private TrialResult Try<TTables>(TTables tables, StackEntry[] stack, int top, int terminal, bool repeatsTerminal)
        where TTables : struct, ITwoStackTables
    {
        _pushed.Clear();
        _held.Clear();
        for (int stepsInPlace = 0; stepsInPlace < MaxStepsInPlace; stepsInPlace++)
        {
            int state = _pushed.Count > 0 ? _pushed[_pushed.Count - 1] : stack[top].State;
            int move = tables.MoveOn(state, _held.Count > 0 ? _held.Peek() : terminal);
            if (move is None or Accept) return move == Accept ? TrialResult.Taken : TrialResult.Refused;

            int operand = move >> OperandShift;
            if ((move & KindMask) == Take)
            {
                if (_held.Count > 0) _held.Pop();
                else if (!repeatsTerminal) return TrialResult.Taken;
                _pushed.Add(operand);
                continue;
            }

            int ownPopped = Math.Min(tables.LengthOf(operand), _pushed.Count);
            int realPopped = tables.LengthOf(operand) - ownPopped;
            _pushed.RemoveRange(_pushed.Count - ownPopped, ownPopped);
            _held.Push(tables.LeftOf(operand));
            if (realPopped > top) return TrialResult.Refused;
            if (realPopped == 0) continue;

            (top, stepsInPlace) = (top - realPopped, 0);
            if (repeatsTerminal || _held.Count > MaxHeldInMemo) continue;
            if (Memo.Recall(top, PackHeld()) is { } isTaken) return isTaken ? TrialResult.Taken : TrialResult.Refused;
        }

        return TrialResult.Endless;
    }

    private long PackHeld()
    {
        long packed = 0;
        foreach (int symbol in _held) packed = (packed << BitsPerSymbol) | (uint)symbol;
        return packed;
    }
}

/// <summary>The stack of an NSLR parser up to a top, with nothing held.</summary>
internal readonly struct NslrProbe<TTables> : IStackProbe
    where TTables : struct, ITwoStackTables
{
    private readonly NslrTrial _trial;
    private readonly TTables _tables;
    private readonly StackEntry[] _stack;
    private readonly int _top;

    public NslrProbe(NslrTrial trial, TTables tables, StackEntry[] stack, int top) =>
        (_trial, _tables, _stack, _top) = (trial, tables, stack, top);

    public bool CanShift(int terminal) => _trial.CanShift(_tables, _stack, _top, terminal);
}
