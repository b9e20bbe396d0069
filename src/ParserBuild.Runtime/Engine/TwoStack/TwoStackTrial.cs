using static ParserBuild.Format.TwoStackMoves;

namespace ParserBuild.Runtime.Engine;

/// <summary>Tries a terminal on the stack of a two-stack parser with an exact table, without changing the stack or running an action.</summary>
internal sealed class TwoStackTrial
{
    // The states that the trial has put above what is left of the real stack, and its lookahead stack.
    private readonly List<int> _pushed = new();
    private readonly Stack<int> _held = new();

    /// <summary>Whether the reductions that <paramref name="terminal"/> calls for end in shifting or accepting it.</summary>
    public bool CanShift<TTables>(TTables tables, StackEntry[] stack, int top, int terminal)
        where TTables : struct, ITwoStackTables
    {
        _pushed.Clear();
        _held.Clear();
        for (int stepsInPlace = 0; stepsInPlace < StackTrial.MostStepsInPlace; stepsInPlace++)
        {
            int move = tables.MoveOn(_pushed.Count > 0 ? _pushed[_pushed.Count - 1] : stack[top].State, _held.Count > 0 ? _held.Peek() : terminal);
            if (move is None or Accept) return move == Accept;
            int operand = move >> OperandShift;
            if ((move & KindMask) == Take)
            {
                if (_held.Count == 0) return true;
                _held.Pop();
                _pushed.Add(operand);
                continue;
            }

            int own = Math.Min(tables.LengthOf(operand), _pushed.Count), real = tables.LengthOf(operand) - own;
            _pushed.RemoveRange(_pushed.Count - own, own);
            _held.Push(tables.LeftOf(operand));
            if (real > top) return false;
            if (real > 0) (top, stepsInPlace) = (top - real, 0);
        }

        return false;
    }
}
