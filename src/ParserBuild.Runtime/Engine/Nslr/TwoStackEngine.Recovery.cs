using static ParserBuild.Format.NslrMoves;

namespace ParserBuild.Runtime.Engine;

// yacc's recovery, for tokens. The `error` token is held like a nonterminal, so that the loop makes the reductions that lead to its
// shift. For that its moves are in the column of the first nonterminal, $accept, which is never a lookahead.
public sealed partial class TwoStackEngine<TSlot>
{
    // Further down, only a state that shifts `error` at once is looked for, so that the search stays linear.
    private const int MaxDepthsTried = 32;

    /// <summary>Returns whether the parse goes on.</summary>
    private bool OnSyntaxError<TTables, TTokens, TActions>(ReadOnlySpan<char> text, TTables tables, ref TTokens tokens, TActions actions)
        where TTables : struct, ITwoStackTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        if (_heldCount == 0) _terminal = _lookahead;
        bool inCircles = IsGoingInCircles(tokens.Position);
        if (!IsRecovering && !inCircles)
        {
            ErrorCount++;
            if (WantsErrors && DescribesErrors) Add(Describe(text, tables, tokens.Location));
        }

        return Recover(text, tables, ref tokens, actions, dropped: 0, skipsToken: inCircles || ShiftsUntilRecovered == QuietShifts);
    }

    private bool IsGoingInCircles(long position) => IsGoingInCircles(_terminal, position, _stack[_top].State, _top);

    /// <summary>Drops what was read ahead, and pops until <c>error</c> can come next. Returns false if it never can.</summary>
    /// <remarks>The <paramref name="dropped"/> symbols just above the top go too.</remarks>
    private bool Recover<TTables, TTokens, TActions>(ReadOnlySpan<char> text, TTables tables, ref TTokens tokens, TActions actions, int dropped, bool skipsToken)
        where TTables : struct, ITwoStackTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        if (tables.ReadsCharacters || (skipsToken && _terminal == Terminals.End)) return false;
        int error = tables.TerminalCount, last = _top + dropped;
        for (int tried = 0; tried < MaxDepthsTried ? !CanShift(tables, _top, error) : (tables.MoveOn(_stack[_top].State, error) & KindMask) != Take; tried++)
        {
            if (--_top < 0) return false;
        }

        _unchangedDepth = Math.Min(_unchangedDepth, _top + 1);
        Reserve(ref _slots, last + _heldCount + 2);
        for (; _heldCount > 0; Observer?.OnRelease()) _slots[++last] = _heldSlots[--_heldCount];
        if (skipsToken) TokensSkipped++;
        actions.ShiftError(_slots, _top + 1, last - _top, tokens.Location);
        Observer?.OnHold();
        Hold(_lookahead = error, _top);
        Array.Clear(_slots, _top + 1, last - _top);

        _state = _stack[_top].State;
        ShiftsUntilRecovered = QuietShifts;
        if (skipsToken) _recent!.Add(unchecked(_tokensRead++), _terminal = tokens.Read(text), tokens.Location);
        return true;
    }
}
