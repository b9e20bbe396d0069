using System.ComponentModel;
using System.Runtime.CompilerServices;
using static ParserBuild.Format.NslrMoves;

namespace ParserBuild.Runtime.Engine;

/// <summary>
/// For generated code: the loop of a noncanonical parser (Salomon 1989). A reduction makes its left side the lookahead. Mostly
/// that is shifted at once; otherwise it is held on a second stack, in front of the input, while what lies before it is reduced.
/// </summary>
/// <remarks>
/// With <c>s: A x 'a' | B y 'b'</c>, where A and B both derive 'n', the parser shifts the 'n' without choosing, and
/// parses on. Once it has reduced an x, it holds that x. With x as the lookahead it reduces 'n' to A, and then shifts A
/// and x. In Core this family is called NSLR; the public types keep the names under which they were released.
/// </remarks>
/// <typeparam name="TSlot">What the stacks hold for a symbol.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class TwoStackEngine<TSlot> : ParserEngine
    where TSlot : struct
{
    // Both have the same length, which is above the limit: a move may push one symbol before the loop looks.
    private StackEntry[] _stack = new StackEntry[Capacity.First];
    private TSlot[] _slots = new TSlot[Capacity.First];
    private int _top;

    private PlacedSymbol[] _held = new PlacedSymbol[Capacity.First / 4];
    private TSlot[] _heldSlots = new TSlot[Capacity.First / 4];
    private int _heldCount;

    // The loop stays below these. They start low in each parse and rise as needed, so they also bound what is to be cleared.
    private int _depthLimit;
    private int _heldLimit;

    // What the loop looks at: the nonterminal held last, or else the terminal. The terminal is kept here only while one is held.
    private int _lookahead;
    private int _terminal;
    private int _state;
    private int _interruptedRule;

    private enum Stop
    {
        NoMove,
        Accepted,
        StackFull,
        SpecialToken,
        Request,

        /// <summary>The conversion of the token on top of the stack has made a request.</summary>
        ConversionRequest,
    }

    /// <summary>Parses one input, and returns whether it was free of errors.</summary>
    public bool Parse<TTables, TTokens, TActions>(
        ReadOnlySpan<char> text, TTables tables, TTokens tokens, TActions actions, out TSlot result)
        where TTables : struct, ITwoStackTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot> => Cancellation.CanBeCanceled
        ? ParseTokens(text, tables, new WatchedTokens<TSlot, TTokens>(tokens, Cancellation), actions, out result)
        : ParseTokens(text, tables, tokens, actions, out result);

    /// <summary>While an action of a scannerless grammar runs, the text of <paramref name="count"/> symbols of the stack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Location PlaceOf(int first, int count) => new(_stack[first - 1].End, _stack[first + count - 1].End, 0, 0, 0, 0);

    private bool ParseTokens<TTables, TTokens, TActions>(
        ReadOnlySpan<char> text, TTables tables, TTokens tokens, TActions actions, out TSlot result)
        where TTables : struct, ITwoStackTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        BeginParse(text, tokens.GivesErrorToken);
        result = default;
        try
        {
            _top = _heldCount = _tokensRead = _depthLimit = _heldLimit = _stack[0].End = 0;
            _lookahead = _interruptedRule = Terminals.None;
            _state = tables.StartState;
            actions.Begin(text, _slots);

            Stop stop = Stop.Request;
            while (Handle(stop, text, tables, ref tokens, actions, ref result)) stop = Run(text, tables, ref tokens, actions);
            return Conclude(text);
        }
        catch (Exception cause) when (IsFailedConversion(cause))
        {
            return FailInConversion(text, cause);
        }
        finally
        {
            Release();
            EndParse();
        }
    }

    /// <summary>
    /// The loop. It leaves everything rare to its caller. The top entry is written only as something is done to it.
    /// </summary>
    private Stop Run<TTables, TTokens, TActions>(ReadOnlySpan<char> text, TTables tables, ref TTokens source, TActions actions)
        where TTables : struct, ITwoStackTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        TTokens tokens = source;
        var stack = new Span<StackEntry>(_stack, 0, _depthLimit);
        int top = _top;
        int state = _state;
        int symbol = _lookahead;
        Stop stop = Stop.StackFull;
        while ((uint)top < (uint)stack.Length)
        {
            int move = tables.MoveOn(state, symbol);
            stack[top].State = state;
            if (tables.NeedsOffsets || tables.IsExact)
            {
                // The top symbol ends where the lookahead starts: at an offset in a text, or at the number of a token.
                if (symbol >= tables.TerminalCount) stack[top].End = _held[_heldCount - 1].Start;
                else stack[top].End = tables.ReadsCharacters ? (int)tokens.Position : unchecked(_tokensRead - 1);
            }

            if ((move & KindMask) == Take)
            {
                top += 1 - ((move >> PopShift) & MaxPopped);
                state = move >> OperandShift;
                if (tables.IsExact) NoteShift(top, symbol);
                if (symbol >= tables.TerminalCount)
                {
                    if (tables.IsExact) Observer?.OnRelease();
                    _slots[top] = _heldSlots[--_heldCount];
                    bool wasError = tables.IsExact && symbol == tables.TerminalCount;
                    symbol = _heldCount > 0 ? _held[_heldCount - 1].Symbol : _terminal;
                    if (!wasError) continue;
                    MarkRead(top, state);
                    stop = Stop.SpecialToken;
                    break;
                }

                if (tables.IsExact) tokens.Shift(text, symbol, ref _slots[top]);
                if (!tables.ReadsCharacters && ShiftsUntilRecovered > 0) ShiftsUntilRecovered--;
                if (!tables.ReadsCharacters && Pending != Requests.None)
                {
                    symbol = _interruptedRule = Terminals.None;
                    stop = Stop.ConversionRequest;
                    break;
                }

                symbol = tokens.Read(text);
                if (tables.IsExact) NoteRead(top, state, symbol, tables.ReadsCharacters, tokens.Location);
                if (!tables.NeedsCare(symbol) && !(tokens.GivesErrorToken && symbol == Terminals.Error)) continue;
                stop = Stop.SpecialToken;
                break;
            }

            int left;
            if (!tables.IsExact && (move & KindMask) == Return)
            {
                top -= (move >> PopShift) & MaxPopped;
                left = move >> OperandShift;
            }
            else if (!tables.IsExact && (move & KindMask) == Become)
            {
                top += 1 - ((move >> PopShift) & MaxPopped);
                state = move >> OperandShift;
                continue;
            }
            else
            {
                // Only a forged table file pops more than there is.
                int rule = move >> OperandShift;
                if (rule == 0 || (tables.IsExact && tables.LengthOf(rule) > top))
                {
                    stop = move == Format.NslrMoves.Accept && top == tables.LengthOf(0) ? Stop.Accepted : Stop.NoMove;
                    break;
                }

                top -= tables.LengthOf(rule);
                left = tables.LeftOf(rule);
                if (tables.IsExact) SaveAbove(top);
                actions.Reduce(text, rule, _slots, top + 1, symbol < tables.TerminalCount ? symbol : _terminal);
                if (Pending != Requests.None)
                {
                    _interruptedRule = rule;
                    stop = Stop.Request;
                    break;
                }
            }

            state = stack[top].State;
            move = tables.MoveOn(state, left);
            if ((move & KindMask) == Take)
            {
                state = move >> OperandShift;
                top++;
                if (tables.IsExact) NoteShift(top, left);
                continue;
            }

            if (symbol < tables.TerminalCount) _terminal = symbol;
            if (tables.IsExact) Observer?.OnHold();
            symbol = left;
            Hold(left, top);
            if (_heldCount == _heldLimit) break;
        }

        source = tokens;
        (_top, _state, _lookahead) = (top, state, symbol);
        return stop;
    }

    /// <summary>Moves the result of a reduction, which lies just above the top, to the lookahead stack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Hold(int nonterminal, int top)
    {
        _heldSlots[_heldCount] = _slots[top + 1];
        _held[_heldCount++] = new PlacedSymbol(nonterminal, _stack[top].End);
    }

    /// <summary>
    /// Lets go of the user's objects and of very large stacks, in time that depends on this parse and not on the
    /// deepest one so far.
    /// </summary>
    private void Release()
    {
        Array.Clear(_slots, 0, _depthLimit + 1);
        Array.Clear(_heldSlots, 0, _heldLimit);
        _trial?.Memo.ForgetFrom(0);

        // A caller that has turned off descriptions is about to look at the stack.
        if (!DescribesErrors || (_slots.Length <= Capacity.MaxKept && _heldSlots.Length <= Capacity.MaxKept)) return;

        (_stack, _slots, _saved) = (new StackEntry[Capacity.Replacement], new TSlot[Capacity.Replacement], Array.Empty<StackEntry>());
        (_held, _heldSlots) = (new PlacedSymbol[Capacity.First / 4], new TSlot[Capacity.First / 4]);
        _trial = null;
    }
}
