namespace ParserBuild.Runtime.Engine;

// What the loop leaves to its caller: growing the stacks, serving an action's requests, and yacc's error recovery.
public sealed partial class LrEngine<TSlot>
{
    private LrTrial? _trial;

    private enum Progress
    {
        Continue,

        /// <summary>The result is on top of the stack.</summary>
        Accepted,

        /// <summary>The parse is over, with no result.</summary>
        Ended,
    }

    private LrTrial Trial => _trial ??= new LrTrial();

    private protected override void OnRequestFromConversion() => _lastPlainTop = -1;

    private Progress Handle<TTables, TTokens, TActions>(Stop stop, ReadOnlySpan<char> text, TTables tables, ref TTokens tokens, TActions actions)
        where TTables : struct, ILrTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        switch (stop)
        {
            case Stop.Shifted:
                if (IsRecovering) ShiftsUntilRecovered--;
                _interruptedRule = -1;
                return Pending == Requests.None ? Progress.Continue : Serve(text, tables, ref tokens, actions, ownSymbols: 1);
            case Stop.StackFull or Stop.LogFull:
                return Progress.Continue;
            case Stop.Request:
                return Serve(text, tables, ref tokens, actions, ownSymbols: 1);
            case Stop.TokenNeedsCare when _lookahead == Terminals.Error:
                // As in Bison, a lexer that returns `error` has reported the mistake itself.
                FailSilently(tokens.Location);
                _lookahead = Terminals.Undefined;
                return ShiftError(text, tables, ref tokens, actions, dropped: 0);
            case Stop.TokenNeedsCare when _lookahead == Terminals.End:
                return OnEndOfInput(text, tables, ref tokens);
            case Stop.TokenNeedsCare:
                SettleSoftKeyword(tables);
                return Progress.Continue;
            default:
                return OnSyntaxError(text, tables, ref tokens, actions);
        }
    }

    private Progress OnEndOfInput<TTables, TTokens>(ReadOnlySpan<char> text, TTables tables, ref TTokens tokens)
        where TTables : struct, ILrTables
        where TTokens : struct, ITokenSource<TSlot>
    {
        bool isStuck = EndWatch.SuspectsLoop(ref tokens, _states[_top], _top) && Trial.TakesEndForever(tables, _states, _top);
        if (!isStuck) return CountEndRead() ? GiveUp(text, tokens.Location, EndlessEnd) : Progress.Continue;

        AddEndlessEnd(DescribeUnexpected(text, tables, tokens.Location));
        return Progress.Ended;
    }

    private void SettleSoftKeyword<TTables>(TTables tables)
        where TTables : struct, ILrTables
    {
        int fallback = _lookahead == Terminals.None ? 0 : tables.FallbackOf(_lookahead);
        if (fallback != 0 && !Trial.CanShift(tables, _states, _top, _lookahead) && Trial.CanShift(tables, _states, _top, fallback)) _lookahead = fallback;
    }

    /// <summary>Readies the stacks and the log for the loop. Returns false, after an error, if the parse is past a limit.</summary>
    private bool MakeRoom(ReadOnlySpan<char> text, Location place, int top)
    {
        bool isLogFull = _overwrittenCount >= _overwritten.Length - SpareLogEntries;
        if ((top > _states.Length - 2 || top > MaxDepth || isLogFull) && Grow(text, place, top, isLogFull) == Progress.Ended) return false;

        _lastTop = Math.Min(_states.Length - 2, MaxDepth);
        _lastPlainTop = IsRecovering ? -1 : _lastTop;
        return true;
    }

    private Progress Grow(ReadOnlySpan<char> text, Location place, int top, bool isLogFull)
    {
        if (top > MaxDepth) return GiveUp(text, place, TooDeep);
        if (isLogFull && Overwrite.ShowsEndlessLoop(_overwritten, _overwrittenCount)) return GiveUp(text, place, "the grammar's rules reduce to one another here without end");
        if (isLogFull) Array.Resize(ref _overwritten, _overwritten.Length * 2);
        if (top <= _states.Length - 2) return Progress.Continue;

        // Should the second allocation fail, the parser stays usable: the length of _states is what counts.
        int capacity = (int)Math.Min(_states.Length * 2L, MaxDepth + 2L);
        Array.Resize(ref _slots, capacity);
        Array.Resize(ref _states, capacity);
        return Progress.Continue;
    }

    private Progress GiveUp(ReadOnlySpan<char> text, Location place, string message)
    {
        Add(text, place, message);
        return Progress.Ended;
    }

    /// <summary>Does what an action or a conversion asked for. Its value, if it makes one, is on top of the stack, and <paramref name="ownSymbols"/> is then 1.</summary>
    private Progress Serve<TTables, TTokens, TActions>(ReadOnlySpan<char> text, TTables tables, ref TTokens tokens, TActions actions, int ownSymbols)
        where TTables : struct, ILrTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        Requests requests = TakeRequests(text, tokens.Location);
        bool inRule = _interruptedRule >= 0;
        if ((requests & Requests.Abort) != 0) return Progress.Ended;
        if ((requests & Requests.Accept) != 0)
        {
            return inRule && tables.LeftOf(_interruptedRule) == tables.StartSymbol ? Progress.Accepted : Progress.Ended;
        }

        bool replace = TryReplaceLookahead(requests, ref _lookahead);

        if ((requests & Requests.Recover) != 0)
        {
            ErrorCount++;
            _top -= ownSymbols;
            if (IsGoingInCircles(ref tokens) && !DiscardToken(text, ref tokens)) return Progress.Ended;
            return ShiftError(text, tables, ref tokens, actions, dropped: ownSymbols);
        }

        if (replace && _lookahead != Terminals.None) MarkLookaheadRead();
        return Progress.Continue;
    }

    private Progress OnSyntaxError<TTables, TTokens, TActions>(ReadOnlySpan<char> text, TTables tables, ref TTokens tokens, TActions actions)
        where TTables : struct, ILrTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        bool inCircles = IsGoingInCircles(ref tokens);
        if (!IsRecovering && !inCircles)
        {
            ErrorCount++;
            if (WantsErrors) Add(DescribeUnexpected(text, tables, tokens.Location));
        }

        bool failedAgainAtOnce = (ShiftsUntilRecovered == QuietShifts && _lookahead != Terminals.None) || inCircles;
        if (failedAgainAtOnce && !DiscardToken(text, ref tokens)) return Progress.Ended;
        return ShiftError(text, tables, ref tokens, actions, dropped: 0);
    }

    private SyntaxError DescribeUnexpected<TTables>(ReadOnlySpan<char> text, TTables tables, Location place)
        where TTables : struct, ILrTables
    {
        // %nonassoc can leave a state that takes no token at all, and so reads none.
        if (_lookahead == Terminals.None) return new SyntaxError(Locate(text, place), "nothing may follow here");

        Overwrite.Undo(_overwritten, _overwrittenCount, _states);
        SyntaxError error = Unexpected(text, place, _lookahead, tables, terminal => Trial.CanShift(tables, _states, _topAtRead, terminal));
        Overwrite.Redo(_overwritten, _overwrittenCount, _states);
        Trial.Memo.ForgetFrom(Overwrite.Lowest(_overwritten, 0, _overwrittenCount));
        return error;
    }

    private bool IsGoingInCircles<TTokens>(ref TTokens tokens)
        where TTokens : struct, ITokenSource<TSlot> =>
        IsGoingInCircles(_lookahead, tokens.Position, _states[_top], _top);

    /// <summary>Returns false at the end of input, which cannot be skipped.</summary>
    private bool DiscardToken<TTokens>(ReadOnlySpan<char> text, ref TTokens tokens)
        where TTokens : struct, ITokenSource<TSlot>
    {
        int discarded = _lookahead == Terminals.None ? tokens.Read(text) : _lookahead;
        _lookahead = Terminals.None;
        TokensSkipped++;
        return discarded != Terminals.End;
    }

    /// <summary>Pops states until one can shift <c>error</c>, and shifts it.</summary>
    private Progress ShiftError<TTables, TTokens, TActions>(ReadOnlySpan<char> text, TTables tables, ref TTokens tokens, TActions actions, int dropped)
        where TTables : struct, ILrTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        ShiftsUntilRecovered = QuietShifts;
        for (; _top >= 0; _top--, dropped++)
        {
            int move = tables.OnTerminal(_states[_top], Terminals.Error);
            if (move == 0 || move >= tables.StateCount + tables.RuleCount) continue;
            _states[++_top] = move;
            _trial?.Memo.ForgetFrom(_top);
            actions.ShiftError(_slots, _top, dropped, tokens.Location);
            MarkLookaheadRead();
            SettleSoftKeyword(tables);
            return Progress.Continue;
        }

        return Progress.Ended;
    }

    private void MarkLookaheadRead()
    {
        _overwrittenCount = 0;
        _topAtRead = _top;
    }
}
