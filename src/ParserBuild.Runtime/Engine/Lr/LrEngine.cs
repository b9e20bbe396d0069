using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: the LR parse loop and its stacks, which are kept from one parse to the next.</summary>
/// <typeparam name="TSlot">What the stack holds for a symbol.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class LrEngine<TSlot> : ParserEngine
    where TSlot : struct
{
    // The loop logs one entry as it leaves.
    private const int SpareLogEntries = 1;

    // Both stacks have the same length. An entry that this parse has not used holds state 0.
    private int[] _states = new int[Capacity.First];
    private TSlot[] _slots = new TSlot[Capacity.First];
    private int _top;

    // The highest that the top may be, and the highest to which a shift may take it without leaving the loop.
    private int _lastTop;
    private int _lastPlainTop;

    private int _lookahead;
    private int _interruptedRule;

    // What reductions overwrote since the lookahead was read. With it an error can go back to the stack as it
    // was then, before default reductions lost track of what might have come instead.
    private Overwrite[] _overwritten = new Overwrite[Capacity.First];
    private int _overwrittenCount;
    private int _topAtRead;

    /// <summary>Why <see cref="Run"/> returned.</summary>
    private enum Stop
    {
        NoMove,

        /// <summary>
        /// A shift filled the stack, or counts towards the end of recovery, or its conversion has made a request.
        /// </summary>
        Shifted,

        /// <summary>An empty rule is to be reduced, and there is no room for its value.</summary>
        StackFull,
        LogFull,
        SpecialToken,
        Request,
    }

    /// <summary>Parses one input, and returns whether it was free of errors.</summary>
    public bool Parse<TTables, TTokens, TActions>(
        ReadOnlySpan<char> text, TTables tables, TTokens tokens, TActions actions, out TSlot result)
        where TTables : struct, ILrTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot> => Cancellation.CanBeCanceled || (RepairsErrors && tokens.GivesErrorToken)
        ? ParseTokens(text, tables, new WatchedTokens<TSlot, TTokens>(tokens, Cancellation, StartLog(tokens)), actions, out result)
        : ParseTokens(text, tables, tokens, actions, out result);

    private bool ParseTokens<TTables, TTokens, TActions>(
        ReadOnlySpan<char> text, TTables tables, TTokens tokens, TActions actions, out TSlot result)
        where TTables : struct, ILrTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        BeginParse(text, tokens.GivesErrorToken);
        try
        {
            _top = _topAtRead = _overwrittenCount = 0;
            _lookahead = Terminals.None;
            _interruptedRule = -1;
            _repairs = RepairsErrors;
            _firstUnreported = NoRepair;
            _states[0] = tables.StartState;
            actions.Begin(text, _slots);

            Progress progress = RepairsFromStart ? LeaveToRepair(firstUnreported: 0) : Progress.Continue;
            if (Pending != Requests.None) progress = HandleRequests(text, tables, ref tokens, actions, ownSymbols: 0);
            Stop stop = Stop.NoMove;
            while (progress == Progress.Continue && MakeRoom(text, tokens.Location, stop == Stop.StackFull ? _top + 1 : _top))
            {
                stop = _trial is { Memo: { IsEmpty: false } memo }
                    ? Run(text, tables, ref tokens, new ForgettingActions<TSlot, TActions>(actions, memo))
                    : Run(text, tables, ref tokens, actions);

                // Only a damaged table file has the accepting state at another depth.
                bool accepted = stop == Stop.NoMove && _lookahead == Terminals.End && _top == 1 && _states[1] == tables.AcceptingState;
                progress = accepted ? Progress.Accepted : Handle(stop, text, tables, ref tokens, actions);
            }

            result = progress == Progress.Accepted ? _slots[_top] : default;
            if (AwaitsRepair) Repair(text, tables, tokens);
            return Conclude(text);
        }
        catch (Exception cause) when (IsFailedConversion(cause))
        {
            result = default;
            _firstUnreported = (tokens.GivesErrorToken ? tokens.Position : ConvertedToken!.Value.End) + 1L;
            FailInConversion(text, cause);
            if (_repairs) Repair(text, tables, tokens);
            return false;
        }
        finally
        {
            Release();
            EndParse();
        }
    }

    /// <summary>The loop. It leaves everything rare to its caller, so that its few variables stay in registers.</summary>
    /// <remarks>
    /// The top state is stored only when a token is read or something is pushed on it. So reductions, unless they are of
    /// empty rules, leave the stack of states as it was when the lookahead was read, and need no log. A table that may have a
    /// cycle of unit rules logs every reduction, so that an endless one fills the log and is seen.
    /// </remarks>
    private Stop Run<TTables, TTokens, TActions>(ReadOnlySpan<char> text, TTables tables, ref TTokens source, TActions actions)
        where TTables : struct, ILrTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        TTokens tokens = source;
        int[] states = _states;
        TSlot[] slots = _slots;
        int top = _top;
        int token = _lookahead;
        int state = states[top];
        int rule;
        Stop stop;
        while (true)
        {
            rule = state - tables.StateCount;
            if (rule < 0)
            {
                int move;
                if (token >= 0)
                {
                    move = tables.OnTerminal(state, token);
                }
                else if (state >= tables.FirstStateWithoutLookahead)
                {
                    move = tables.OnTerminal(state, Terminals.End);
                }
                else
                {
                    states[top] = state;
                    _topAtRead = top;
                    _overwrittenCount = 0;
                    token = tokens.Read(text);
                    if (tables.NeedsCare(token) || (tokens.GivesErrorToken && token == Terminals.Error))
                    {
                        stop = Stop.SpecialToken;
                        break;
                    }

                    move = tables.OnTerminal(state, token);
                }

                rule = move - tables.StateCount - tables.RuleCount;
                if (rule < 0)
                {
                    if (move == 0)
                    {
                        stop = Stop.NoMove;
                        break;
                    }

                    states[top++] = state;
                    state = move;
                    tokens.Shift(text, token, ref slots[top]);
                    token = Terminals.None;
                    if (top <= _lastPlainTop) continue;
                    stop = Stop.Shifted;
                    break;
                }

                if (tables.LengthOf(rule) == 0 || tables.HasUnitCycle)
                {
                    bool isStackFull = top - tables.LengthOf(rule) >= _lastTop;
                    if (isStackFull || _overwrittenCount >= _overwritten.Length - SpareLogEntries)
                    {
                        stop = isStackFull ? Stop.StackFull : Stop.LogFull;
                        break;
                    }

                    SetState(top, state);
                }
            }

            top += 1 - tables.LengthOf(rule);

            // The look-up comes first, so that it is under way while the processor guesses wrong about the action.
            state = tables.OnNonterminal(states[top - 1], tables.LeftOf(rule));
            actions.Reduce(text, rule, slots, top, token);
            if (Pending != Requests.None)
            {
                _interruptedRule = rule;
                stop = Stop.Request;
                break;
            }
        }

        source = tokens;
        _top = top;
        _lookahead = token;
        SetState(top, state);
        return stop;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetState(int index, int state)
    {
        _overwritten[_overwrittenCount++] = new Overwrite(index, _states[index]);
        _states[index] = state;
    }

    /// <summary>
    /// Lets go of the user's objects and of very large stacks, in time that depends on this parse and not on the
    /// deepest one so far.
    /// </summary>
    private void Release()
    {
        _trial?.Memo.ForgetFrom(0);
        _tokenLog?.Clear();
        if (_slots.Length > Capacity.MaxKept || _overwritten.Length > Capacity.MaxKept)
        {
            _states = new int[Capacity.Replacement];
            _slots = new TSlot[Capacity.Replacement];
            _overwritten = new Overwrite[Capacity.Replacement];
            _trial = null;
            return;
        }

        int[] states = _states;
        int used = 1;
        while (used < states.Length && states[used] != 0) states[used++] = 0;

        // A symbol that is reduced at once has a value but never a state.
        Array.Clear(_slots, 0, Math.Min(used + 1, _slots.Length));
    }
}
