using ParserBuild.Format;

namespace ParserBuild.Runtime.Engine;

// Recovery skips tokens until one begins a symbol that is still to come, and gives up the symbols before that one.
// The token is then sure to be shifted, so each error takes the parse forward. With `stmt: ID '=' exp ';'` and the input `a ) ;`,
// it skips ')', which begins nothing that is to come, and then gives up '=' and exp to go on at ';'.
public ref partial struct LlParse<TSlot, TTables, TTokens>
{
    /// <summary>Returns false if the parse is past a limit.</summary>
    private bool Recover<TActions>(TActions actions)
        where TActions : struct, IActions<TSlot>
    {
        _hasFailed = true;
        _position = _returns.GoBackToMark();
        _engine.ReportUnexpected(_text, _tokens.Location, _lookahead, _tables, _position, ref _returns);
        SkipTokens();
        return !_engine.IsActionCutShort && DropSymbols(actions);
    }

    private void SkipTokens()
    {
        _follow ??= new FollowInContext(_engine.TrialFor(_tables));
        _follow.Update(_returns.Entries, _unchangedReturns, _returns.Depth);
        _unchangedReturns = _returns.Depth;
        while (_lookahead != Terminals.End && !_engine.IsActionCutShort && !_follow.Contains(_tables, _position, _lookahead))
        {
            int fallback = _tables.FallbackOf(_lookahead);
            if (fallback != 0 && _follow.Contains(_tables, _position, fallback))
            {
                _lookahead = fallback;
                return;
            }

            _engine.Tree?.Skip(_tokens.Location);
            _engine.Observer?.OnSkip(_tokens.Location);
            Read(_position);
        }
    }

    private bool DropSymbols<TActions>(TActions actions)
        where TActions : struct, IActions<TSlot>
    {
        LlTrial trial = _engine.TrialFor(_tables);
        while (_position != TableFormat.LlAcceptPosition)
        {
            int step = _tables.StepAt(_position);
            StepOutcome outcome = trial.OfStep(_tables, step, _lookahead);

            // A rule may name the end of input, and going on there could fail again for ever.
            if (outcome == StepOutcome.Shifts && _lookahead != Terminals.End) break;
            if (step == _tables.TerminalCount + _tables.NonterminalCount) _position = Pop();
            else if (!BuildsTree<TActions>()) _position++;
            else if (!DropIntoTree(actions, step, isEmpty: outcome == StepOutcome.Passes)) return false;
        }

        _returns.Mark(_position);
        return true;
    }

    /// <summary>
    /// Passes over a step, leaving the nodes that it would have left: its own if it can be empty, and otherwise errors.
    /// </summary>
    private bool DropIntoTree<TActions>(TActions actions, int step, bool isEmpty)
        where TActions : struct, IActions<TSlot>
    {
        int position = _position++;
        int nonterminal = step - _tables.TerminalCount;
        if (!Spend(1)) return false;
        if (nonterminal > _tables.NonterminalCount) return RunAction(actions, nonterminal - _tables.NonterminalCount, position);
        if (isEmpty)
        {
            _position = _tables.Predict(nonterminal, _lookahead);
            return Expand<TActions>(position, _position);
        }

        (int taken, int left) = nonterminal < 0 ? (0, 1) : (_tables.TakenBy(nonterminal), _tables.LeftBy(nonterminal));

        // A tail that only enforces %nonassoc leaves no value, so its error holds the operand before it.
        if (left == 0 && _top > 0) (taken, left) = (1, 1);
        if (!Spend(left)) return false;
        _engine.Observer?.OnDrop();
        for (; left > 0; left--, taken = 0)
        {
            int first = Reduce(taken);
            actions.ShiftError(_slots, first, taken, _tokens.Location);
        }

        return true;
    }
}
