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

    private LrTrial LazyTrial => _trial ??= new LrTrial();

    private protected override void OnRequestFromConversion() => _lastPlainTop = -1;

    private Progress Handle<TTables, TTokens, TActions>(
        Stop stop, ReadOnlySpan<char> text, TTables tables, ref TTokens tokens, TActions actions)
        where TTables : struct, ILrTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        switch (stop)
        {
            case Stop.Shifted:
                if (IsRecovering) ShiftsUntilRecovered--;
                _interruptedRule = -1;
                return Pending == Requests.None ? Progress.Continue : HandleRequests(text, tables, ref tokens, actions, ownSymbols: 1);
            case Stop.StackFull or Stop.LogFull:
                return Progress.Continue;
            case Stop.Request:
                return HandleRequests(text, tables, ref tokens, actions, ownSymbols: 1);
            case Stop.SpecialToken when _lookahead == Terminals.Error:
                FailSilently(tokens.Location);
                _lookahead = Terminals.Undefined;
                return ShiftError(text, tables, ref tokens, actions, dropped: 0);
            case Stop.SpecialToken when _lookahead == Terminals.End:
                return OnEndOfInput(text, tables, ref tokens);
            case Stop.SpecialToken:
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
        bool isStuck = EndWatch.SuspectsLoop(ref tokens, _states[_top], _top) && LazyTrial.TakesEndForever(tables, _states, _top);
        if (isStuck && _repairs) return LeaveToRepair(firstUnreported: 0);
        if (isStuck) AddEndlessEnd(DescribeUnexpected(text, tables, tokens.Location));
        else if (CountEndRead()) Add(text, tokens.Location, EndlessEnd);
        else return Progress.Continue;
        return Progress.Ended;
    }

    private void SettleSoftKeyword<TTables>(TTables tables)
        where TTables : struct, ILrTables
    {
        int fallback = _lookahead == Terminals.None ? 0 : tables.FallbackOf(_lookahead);
        if (fallback == 0) return;
        _lookahead = Trial.SettleSoftKeyword(new LrProbe<TTables>(LazyTrial, tables, _states, _top), _lookahead, fallback);
    }

    /// <summary>Readies the stacks and the log for the loop. Returns false, after an error, if the parse is past a limit.</summary>
    private bool MakeRoom(ReadOnlySpan<char> text, Location place, int top)
    {
        bool isLogFull = _overwrittenCount >= _overwritten.Length - SpareLogEntries;
        bool needsRoom = top > _states.Length - 2 || top > MaxDepth || isLogFull;
        if (needsRoom && !Grow(text, place, top, isLogFull))
        {
            LeaveTreeToRepair();
            return false;
        }

        _lastTop = Math.Min(_states.Length - 2, MaxDepth);
        _lastPlainTop = IsRecovering ? -1 : _lastTop;
        return true;
    }

    private bool Grow(ReadOnlySpan<char> text, Location place, int top, bool isLogFull)
    {
        if (top > MaxDepth) return GiveUp(text, place, TooDeep);
        if (isLogFull && Overwrite.ShowsEndlessLoop(_overwritten, _overwrittenCount))
        {
            return GiveUp(text, place, "the grammar's rules reduce to one another here without end");
        }

        if (isLogFull) Array.Resize(ref _overwritten, _overwritten.Length * 2);
        if (top <= _states.Length - 2) return true;

        // Should the second allocation fail, the parser stays usable: the length of _states is what counts.
        int capacity = (int)Math.Min(_states.Length * 2L, MaxDepth + 2L);
        Array.Resize(ref _slots, capacity);
        Array.Resize(ref _states, capacity);
        return true;
    }

    /// <summary>Does what an action or a conversion asked for.</summary>
    /// <remarks><paramref name="ownSymbols"/> is 1 if that code has left its value on top of the stack, and otherwise 0.</remarks>
    private Progress HandleRequests<TTables, TTokens, TActions>(
        ReadOnlySpan<char> text, TTables tables, ref TTokens tokens, TActions actions, int ownSymbols)
        where TTables : struct, ILrTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        Requests requests = TakeRequests(text, tokens.Location);
        if ((requests & Requests.KeepMemo) != 0) LazyTrial.Memo.ForgetFrom(_top);
        if (!GoesOnAfter(requests, out bool accepts))
        {
            bool hasResult = accepts && _interruptedRule >= 0 && tables.LeftOf(_interruptedRule) == tables.StartSymbol;
            return hasResult ? Progress.Accepted : Progress.Ended;
        }

        bool replace = TryReplaceLookahead(requests, ref _lookahead);

        if ((requests & Requests.Recover) != 0)
        {
            _top -= ownSymbols;
            if (IsGoingInCircles(ref tokens) && !DiscardToken(text, ref tokens)) return Progress.Ended;
            return ShiftError(text, tables, ref tokens, actions, dropped: ownSymbols);
        }

        if (replace && _lookahead != Terminals.None) MarkLookaheadRead();
        return Progress.Continue;
    }
}
