namespace ParserBuild.Runtime.Engine;

// yacc's recovery. With `stmt: error ';'` and the input `a = = 1 ;`, the second '=' has no move. The parser reports it, pops `a =`,
// and shifts `error`. That '=' fails again at once and is dropped, and so is the 1. Then ';' fits, and the parse goes on.
public sealed partial class LrEngine<TSlot>
{
    private Progress OnSyntaxError<TTables, TTokens, TActions>(
        ReadOnlySpan<char> text, TTables tables, ref TTokens tokens, TActions actions)
        where TTables : struct, ILrTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        if (_repairs)
        {
            // Should an action have changed the lookahead, the repair may find nothing wrong.
            FailSilently(tokens.Location);
            return LeaveToRepair(tokens.Position);
        }

        bool inCircles = IsGoingInCircles(ref tokens);
        if (!inCircles && CountSyntaxError()) Add(DescribeUnexpected(text, tables, tokens.Location));

        bool failedAgainAtOnce = (ShiftsUntilRecovered == QuietShifts && _lookahead != Terminals.None) || inCircles;
        if (failedAgainAtOnce && !DiscardToken(text, ref tokens)) return Progress.Ended;
        return ShiftError(text, tables, ref tokens, actions, dropped: 0);
    }

    private SyntaxError DescribeUnexpected<TTables>(ReadOnlySpan<char> text, TTables tables, Location place)
        where TTables : struct, ILrTables
    {
        // %nonassoc can leave a state that takes no token at all, and so reads none.
        if (_lookahead == Terminals.None) return new SyntaxError(Locate(text, place), "nothing may follow here");

        // What was expected is what could have come before the lookahead caused any reduction.
        Overwrite.Undo(_overwritten, _overwrittenCount, _states);
        SyntaxError error = Unexpected(text, place, _lookahead, tables, new LrProbe<TTables>(LazyTrial, tables, _states, _topAtRead));
        Overwrite.Redo(_overwritten, _overwrittenCount, _states);
        LazyTrial.Memo.ForgetFrom(Overwrite.Lowest(_overwritten, 0, _overwrittenCount));
        return error;
    }

    private bool IsGoingInCircles<TTokens>(ref TTokens tokens)
        where TTokens : struct, ITokenSource<TSlot> =>
        IsGoingInCircles(_lookahead, tokens.Position, _states[_top], _top);

    /// <summary>Returns false at the end of input, which cannot be skipped.</summary>
    private bool DiscardToken<TTokens>(ReadOnlySpan<char> text, ref TTokens tokens)
        where TTokens : struct, ITokenSource<TSlot>
    {
        if (_lookahead == Terminals.None) MarkLookaheadRead();
        int discarded = _lookahead == Terminals.None ? tokens.Read(text) : _lookahead;
        _lookahead = Terminals.None;
        TokensSkipped++;
        return discarded != Terminals.End;
    }

    /// <summary>Pops states until one can shift <c>error</c>, and shifts it.</summary>
    private Progress ShiftError<TTables, TTokens, TActions>(
        ReadOnlySpan<char> text, TTables tables, ref TTokens tokens, TActions actions, int dropped)
        where TTables : struct, ILrTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        if (_repairs) return LeaveToRepair(tokens.Position);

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
