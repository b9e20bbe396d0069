using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Grammars;
using static ParserBuild.Format.NslrMoves;

namespace ParserBuild.Core.Output.Tables.Nslr;

/// <summary>Some steps of the exact table as one move.</summary>
/// <param name="Operand">As in the move, but a state is one of the exact table.</param>
internal readonly record struct FusedMove(int Kind, int Operand, int Popped);

/// <summary>
/// Runs the exact table on what is known of the stack, for as long as no action is due and each step is certain. It stops at the last
/// point that one move can describe: some symbols are popped, and one takes their place. That symbol starts where the first of them
/// did, and has its value if it has any, so offsets and values need no care.
/// </summary>
/// <remarks>
/// Once a character is shifted it goes on blindly, through states that make one reduction whatever comes next. A restriction works by
/// leaving cells empty, so it may stop only in a state that refuses every terminal which one of those would have refused.
/// </remarks>
internal sealed class MoveFuser
{
    private const int MaxSteps = 128;
    private const int Blind = -1;

    private readonly int[][] _moves;
    private readonly bool[] _hasWork;
    private readonly int[] _lefts;
    private readonly int[] _lengths;
    private readonly int _terminalCount;

    // By state: its move if it has just one on terminals, and the terminals on which it has any, 64 to a word.
    private readonly int[] _onlyMoves;
    private readonly ulong[][] _allowed;

    private readonly int[] _pushed = new int[MaxSteps];
    private readonly int[] _held = new int[MaxSteps];
    private readonly ulong[] _mayFollow;

    public MoveFuser(Grammar grammar, int[][] moves, bool[] hasWork)
    {
        (_moves, _hasWork, _terminalCount) = (moves, hasWork, grammar.TerminalCount);
        _lefts = Array.ConvertAll(grammar.Rules, rule => rule.Left.Index);
        _lengths = Array.ConvertAll(grammar.Rules, rule => rule.Right.Length);
        _mayFollow = new ulong[(_terminalCount + 63) / 64];
        _onlyMoves = new int[moves.Length];
        _allowed = new ulong[moves.Length][];
        for (int state = 0; state < moves.Length; state++) Survey(state);
    }

    /// <summary>A reduction of rule 0 stands for no move, or with one symbol popped for acceptance, as in the table.</summary>
    [MethodImpl(Jit.Optimize)]
    public FusedMove Fuse(StackKnowledge top, int symbol)
    {
        int first = top.MoveOn(symbol);
        var best = new FusedMove(first & KindMask, first >> OperandShift, (first >> PopShift) & MaxPopped);
        int popped = 0, pushed = 0, held = 0;
        for (int step = 0; step < MaxSteps; step++)
        {
            int lookahead = held > 0 ? _held[held - 1] : symbol;
            int move = lookahead == Blind ? _onlyMoves[_pushed[pushed - 1]] : pushed > 0 ? _moves[_pushed[pushed - 1]][lookahead] : top.MoveOn(lookahead);
            if (move == None && symbol != Blind) return default;
            if (move is None or Accept or StackKnowledge.Unsure) break;

            int operand = move >> OperandShift;
            if ((move & KindMask) == Take)
            {
                if (lookahead == Blind) break;
                _pushed[pushed++] = operand;
                if (held > 0)
                {
                    held--;
                }
                else if (symbol >= _terminalCount)
                {
                    // More may be held behind it, so what comes next need not be a terminal.
                    return pushed == 1 ? new FusedMove(Take, operand, popped) : best;
                }
                else
                {
                    symbol = Blind;
                    for (int word = 0; word < _mayFollow.Length; word++) _mayFollow[word] = ulong.MaxValue;
                }

                if (pushed == 1 && held == 0 && (symbol != Blind || RefusesEnough(operand))) best = new FusedMove(symbol == Blind ? Take : Become, operand, popped);
                continue;
            }

            if (_hasWork[operand] || popped + _lengths[operand] - pushed > MaxPopped) break;
            for (int word = 0; lookahead == Blind && word < _mayFollow.Length; word++) _mayFollow[word] &= _allowed[_pushed[pushed - 1]][word];
            for (pushed -= _lengths[operand]; pushed < 0; pushed++, popped++) top = top.Below;
            _held[held++] = _lefts[operand];
            if (pushed == 0 && held == 1 && symbol != Blind) best = new FusedMove(Return, _lefts[operand], popped);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool RefusesEnough(int state)
    {
        for (int word = 0; word < _mayFollow.Length; word++)
        {
            if ((_allowed[state][word] & ~_mayFollow[word]) != 0) return false;
        }

        return true;
    }

    [MethodImpl(Jit.Optimize)]
    private void Survey(int state)
    {
        _allowed[state] = new ulong[_mayFollow.Length];
        for (int terminal = 0; terminal < _terminalCount; terminal++)
        {
            int move = _moves[state][terminal];
            if (move == None) continue;
            _allowed[state][terminal >> 6] |= 1UL << terminal;
            _onlyMoves[state] = _onlyMoves[state] == None || _onlyMoves[state] == move ? move : StackKnowledge.Unsure;
        }
    }
}
