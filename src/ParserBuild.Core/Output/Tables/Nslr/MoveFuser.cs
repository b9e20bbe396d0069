using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Grammars;
using static ParserBuild.Format.NslrMoves;

namespace ParserBuild.Core.Output.Tables.Nslr;

/// <summary>Several steps of the exact table as one move. The default value is a syntax error.</summary>
/// <param name="Operand">
/// A state, a symbol or a rule, as <see cref="Format.NslrMoves"/> says for each kind. States have the exact table's numbers.
/// </param>
internal readonly record struct FusedMove(int Kind, int Operand, int Popped);

/// <summary>Finds the longest run of shifts and reductions that one move can stand for.</summary>
/// <remarks>
/// It simulates the exact table on what is known of the stack, for as long as each step is certain and no reduction
/// has an action. It remembers the last point that a single move can describe: some symbols are popped, and one takes
/// their place. That symbol starts where the first of them did and has its value, so offsets and values stay right.
/// Take this grammar, in which only s has an action:
/// <code>
/// s: word { ... };   word: letter | word letter;   letter: 'a' | 'b';
/// </code>
/// With a word on the stack and <c>'a'</c> next, the exact table takes five steps:
/// <code>
/// step                       stack          lookahead stack
/// shift 'a'                  word 'a'
/// reduce letter: 'a'         word           letter
/// shift letter               word letter
/// reduce word: word letter                  word
/// shift word                 word
/// </code>
/// The sixth step depends on the next character. So the fused move pops one symbol, enters the state after word, and
/// uses up the <c>'a'</c>.
/// <para>
/// The two reductions were made blindly, without seeing the next character, because their states have just one move
/// on all terminals. But such a state may refuse some terminals, which is how a restriction works. So a fused move
/// may end only in a state that refuses every terminal which a skipped state would have refused.
/// </para>
/// </remarks>
internal sealed class MoveFuser
{
    private const int MaxSteps = 128;

    // Stands for the character after the one that the simulation has shifted.
    private const int Unseen = -1;

    private readonly int[][] _exactMoves;
    private readonly int _terminalCount;

    // By rule.
    private readonly bool[] _hasWork;
    private readonly int[] _lefts;
    private readonly int[] _lengths;

    // By state: its move if all terminals that have a move have the same, and those terminals as a set of bits.
    private readonly int[] _onlyMoves;
    private readonly ulong[][] _allowed;

    // The simulated state stack: what is left of the real stack after some pops, and the states pushed on that.
    private readonly int[] _pushed = new int[MaxSteps];
    private StackKnowledge _base = null!;
    private int _poppedCount;
    private int _pushedCount;

    // The simulated lookahead stack, and the real lookahead that lies under it.
    private readonly int[] _held = new int[MaxSteps];
    private int _heldCount;
    private int _input;

    // The terminals that every blind reduction so far allows, as a set of bits.
    private readonly ulong[] _mayFollow;

    /// <param name="exactMoves">By state and symbol.</param>
    /// <param name="hasWork">By rule, whether its reduction runs any code.</param>
    public MoveFuser(Grammar grammar, int[][] exactMoves, bool[] hasWork)
    {
        _exactMoves = exactMoves;
        _terminalCount = grammar.TerminalCount;
        _hasWork = hasWork;
        _lefts = Array.ConvertAll(grammar.Rules, rule => rule.Left.Index);
        _lengths = Array.ConvertAll(grammar.Rules, rule => rule.Right.Length);
        _mayFollow = new ulong[(_terminalCount + 63) / 64];
        _onlyMoves = new int[exactMoves.Length];
        _allowed = new ulong[exactMoves.Length][];
        for (int state = 0; state < exactMoves.Length; state++) NoteTerminalMoves(state);
    }

    /// <summary>The move for a lookahead. It is the exact table's own move if no longer run is found.</summary>
    [MethodImpl(Jit.Optimize)]
    public FusedMove Fuse(StackKnowledge top, int symbol)
    {
        int first = top.MoveOn(symbol);
        var best = new FusedMove(KindOf(first), OperandOf(first), PoppedBy(first));
        _base = top;
        _input = symbol;
        _poppedCount = _pushedCount = _heldCount = 0;
        for (int step = 0; step < MaxSteps; step++)
        {
            int lookahead = _heldCount > 0 ? _held[_heldCount - 1] : _input;
            int move = MoveOn(lookahead);

            // The run fails before it uses up the lookahead, so the fused table can fail at once.
            if (move == None && _input != Unseen) return default;
            if (move is None or Accept or StackKnowledge.Unsure) break;

            int operand = OperandOf(move);
            if (KindOf(move) == Reduce)
            {
                if (_hasWork[operand] || _poppedCount + _lengths[operand] - _pushedCount > MaxPopped) break;
                if (lookahead == Unseen) NoteBlindReduction();
                SimulateReduction(operand);
                bool isOneMove = _pushedCount == 0 && _heldCount == 1 && _input != Unseen;
                if (isOneMove) best = new FusedMove(Return, _lefts[operand], _poppedCount);
                continue;
            }

            if (lookahead == Unseen) break;

            // A nonterminal that the parser itself holds may have others behind it on the lookahead stack. The
            // simulation does not know them, so it ends here.
            bool takesRealNonterminal = _heldCount == 0 && _input >= _terminalCount;
            if (takesRealNonterminal) return _pushedCount == 0 ? new FusedMove(Take, operand, _poppedCount) : best;

            SimulateShift(operand);
            if (_pushedCount != 1 || _heldCount != 0) continue;
            if (_input != Unseen) best = new FusedMove(Become, operand, _poppedCount);
            else if (RefusesEnough(operand)) best = new FusedMove(Take, operand, _poppedCount);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MoveOn(int lookahead)
    {
        if (_pushedCount == 0) return _base.MoveOn(lookahead);
        int state = _pushed[_pushedCount - 1];
        return lookahead == Unseen ? _onlyMoves[state] : _exactMoves[state][lookahead];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SimulateShift(int state)
    {
        _pushed[_pushedCount++] = state;
        if (_heldCount > 0)
        {
            _heldCount--;
            return;
        }

        _input = Unseen;
        for (int word = 0; word < _mayFollow.Length; word++) _mayFollow[word] = ulong.MaxValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SimulateReduction(int rule)
    {
        _pushedCount -= _lengths[rule];
        while (_pushedCount < 0)
        {
            _base = _base.Below;
            _poppedCount++;
            _pushedCount++;
        }

        _held[_heldCount++] = _lefts[rule];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteBlindReduction()
    {
        ulong[] allowed = _allowed[_pushed[_pushedCount - 1]];
        for (int word = 0; word < _mayFollow.Length; word++) _mayFollow[word] &= allowed[word];
    }

    /// <summary>Whether the state refuses every terminal that a blind reduction would have refused.</summary>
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
    private void NoteTerminalMoves(int state)
    {
        _allowed[state] = new ulong[_mayFollow.Length];
        int only = None;
        for (int terminal = 0; terminal < _terminalCount; terminal++)
        {
            int move = _exactMoves[state][terminal];
            if (move == None) continue;
            _allowed[state][terminal >> 6] |= 1UL << terminal;
            only = only == None || only == move ? move : StackKnowledge.Unsure;
        }

        _onlyMoves[state] = only;
    }
}
