using static ParserBuild.Format.NslrMoves;

namespace ParserBuild.Runtime.Engine;

// yacc's recovery, for grammars with tokens. This table never reduces by default, so some reductions may have to come
// before `error` can be shifted. Recovery therefore puts `error` on the lookahead stack, like a nonterminal, and lets
// the loop make them. The table keeps the moves on `error` in the column of the first nonterminal, $accept, which is
// otherwise never a lookahead.
public sealed partial class TwoStackEngine<TSlot>
{
    // Further down, only a state that shifts `error` at once is looked for, so that the search stays linear.
    private const int MaxDepthsTried = 32;

    /// <summary>Returns whether the parse goes on.</summary>
    private bool OnSyntaxError<TTables, TTokens, TActions>(
        ReadOnlySpan<char> text, TTables tables, ref TTokens tokens, TActions actions)
        where TTables : struct, ITwoStackTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        if (_heldCount == 0) _terminal = _lookahead;
        bool inCircles = IsGoingInCircles(tokens.Position);
        if (!inCircles && CountSyntaxError() && DescribesErrors) Add(Describe(text, tables, tokens.Location));

        bool failedAgainAtOnce = inCircles || ShiftsUntilRecovered == QuietShifts;
        return Recover(text, tables, ref tokens, actions, dropped: 0, skipsToken: failedAgainAtOnce);
    }

    private bool IsGoingInCircles(long position) => IsGoingInCircles(_terminal, position, _stack[_top].State, _top);

    /// <summary>Drops what was read ahead, and pops until <c>error</c> can come next. Returns false if it never can.</summary>
    /// <remarks>The <paramref name="dropped"/> symbols just above the top go too.</remarks>
    private bool Recover<TTables, TTokens, TActions>(
        ReadOnlySpan<char> text, TTables tables, ref TTokens tokens, TActions actions, int dropped, bool skipsToken)
        where TTables : struct, ITwoStackTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        if (tables.ReadsCharacters || (skipsToken && _terminal == Terminals.End)) return false;

        int error = tables.TerminalCount;
        int lastDropped = _top + dropped;
        if (!PopUntilShiftable(tables, error)) return false;

        // The held symbols are dropped too. They join the popped ones above the top, so that `error` covers them all.
        _unchangedDepth = Math.Min(_unchangedDepth, _top + 1);
        Reserve(ref _slots, lastDropped + _heldCount + 2);
        while (_heldCount > 0)
        {
            _slots[++lastDropped] = _heldSlots[--_heldCount];
            Observer?.OnRelease();
        }

        if (skipsToken) TokensSkipped++;
        actions.ShiftError(_slots, _top + 1, lastDropped - _top, tokens.Location);
        Observer?.OnHold();
        Hold(error, _top);
        Array.Clear(_slots, _top + 1, lastDropped - _top);
        _lookahead = error;
        _state = _stack[_top].State;
        ShiftsUntilRecovered = QuietShifts;
        if (!skipsToken) return true;

        _terminal = tokens.Read(text);
        _recent!.Add(unchecked(_tokensRead++), _terminal, tokens.Location);
        return true;
    }

    /// <summary>Returns false if the stack runs out.</summary>
    private bool PopUntilShiftable<TTables>(TTables tables, int error)
        where TTables : struct, ITwoStackTables
    {
        for (int popped = 0; _top >= 0; popped++, _top--)
        {
            bool shiftsAtOnce = (tables.MoveOn(_stack[_top].State, error) & KindMask) == Take;
            if (shiftsAtOnce || (popped < MaxDepthsTried && Probe(tables, _top).CanShift(error))) return true;
        }

        return false;
    }
}
