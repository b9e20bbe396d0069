using System.Runtime.CompilerServices;
using ParserBuild.Format;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime.Engine;

// The table-driven parser (Mogensen, figure 2.20). The JIT compiles it once to run actions, once to build a tree, and once,
// for the input after an error, to do neither.
public ref partial struct LlParse<TSlot, TTables, TTokens>
{
    // A table file may loop without reading, so a parse to a tree has only so many steps: these, and more for each token.
    private const int SpareSteps = 1 << 23;

    private enum Halt
    {
        Accepted,
        SyntaxError,
        Request,
        PastLimit,
    }

    /// <summary>Runs the initial action, and returns whether the parse goes on as usual.</summary>
    internal bool Begin<TActions>(TActions actions)
        where TActions : struct, IActions<TSlot>
    {
        actions.Begin(_text, _slots);
        return AfterAction(_position - 1);
    }

    /// <summary>
    /// Parses the rest of the input, and returns the start symbol's slot, or an empty one if there is no result.
    /// </summary>
    internal TSlot Finish<TActions>(TActions actions)
        where TActions : struct, IActions<TSlot>
    {
        while (true)
        {
            // No action runs after an error: it could meet a value, or count on the work of another action, that
            // recovery passed over.
            bool keepsValues = !_hasFailed || BuildsTree<TActions>();
            Halt halt = _engine.IsActionCutShort ? Halt.Request : keepsValues ? Run(actions) : Run(default(NoActions<TSlot>));

            // A token's conversion may have called yyerror, with no action since.
            _engine.AddReported(_text, _tokens.Location);
            if (halt == Halt.SyntaxError && !_engine.IsActionCutShort && Recover(actions)) continue;
            if (!_engine.IsActionCutShort) return halt == Halt.Accepted && keepsValues ? _slots[_top] : default;
            bool goesOn = _engine.HandleEndingRequests(_text, _tokens.Location, out bool accepts);
            if (!goesOn) return accepts && HasJustReducedStart() ? _slots[_top] : default;
            _hasFailed = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool BuildsTree<TActions>() => typeof(TActions) == typeof(TreeActions);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAfterError<TActions>() => typeof(TActions) == typeof(NoActions<TSlot>);

    private Halt Run<TActions>(TActions actions)
        where TActions : struct, IActions<TSlot>
    {
        int position = _position;
        while (!BuildsTree<TActions>() || Spend(1))
        {
            int step = _tables.StepAt(position);
            int nonterminal = step - _tables.TerminalCount;
            int rule = nonterminal - _tables.NonterminalCount;
            if (nonterminal < 0)
            {
                if (Look<TActions>(position) != step) return Halt.SyntaxError;
                if (step == Terminals.End && position == TableFormat.LlAcceptPosition) return Halt.Accepted;
                if (IsAfterError<TActions>()) DropLookahead();
                else Shift(step);
                if (IsAfterError<TActions>() || BuildsTree<TActions>()) _engine.CountShift();
                else if (!AfterAction(position)) return Halt.Request;
                position++;
            }
            else if (rule < 0)
            {
                int start = _lookahead < 0 ? _tables.PredictUnseen(nonterminal) : 0;
                if (start == 0 && Look<TActions>(position) >= 0) start = _tables.Predict(nonterminal, _lookahead);
                if (start == 0) return Halt.SyntaxError;
                if (!Expand<TActions>(position, start)) break;
                position = start;
            }
            else if (rule == 0)
            {
                position = Pop();
            }
            else
            {
                if (!IsAfterError<TActions>() && !RunAction(actions, rule, position)) return Halt.Request;
                position++;
            }
        }

        return Halt.PastLimit;
    }

    /// <summary>
    /// The lookahead. A tree cannot take back the reductions made by default before an error shows, so for a tree each
    /// token is tried as it is read, and one that does not fit gives -1. The same goes for the input after an error,
    /// where each stray token could otherwise unwind a deep stack, only for it to be put back.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Look<TActions>(int position)
    {
        bool triesTokens = BuildsTree<TActions>() || IsAfterError<TActions>();
        if (!triesTokens || _lookahead >= 0) return Peek(position);
        long stepsPerToken = 256 + (4L * _tables.PositionCount);
        if (Read(position) != Terminals.End) _stepsSpent -= stepsPerToken;
        return Probe(position).CanShift(_lookahead) ? _lookahead : Terminals.None;
    }

    /// <summary>
    /// Notes where to go on after the nonterminal at a position, unless that ends its production: repetition takes no
    /// room.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Expand<TActions>(int position, int start)
    {
        if (BuildsTree<TActions>()) _engine.Observer?.OnPredict(start);
        if (_tables.StepAt(position + 1) == _tables.TerminalCount + _tables.NonterminalCount) return true;
        if (_returns.Depth >= Math.Min(_returns.Entries.Length, _engine.MaxDepth) && _returns.Depth >= _returns.MakeRoom(_engine.MaxDepth))
        {
            _engine.ReportTooDeep(_text, _tokens.Location);
            return false;
        }

        _returns.Push(position + 1);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Pop()
    {
        _unchangedReturns = Math.Min(_unchangedReturns, --_returns.Depth);
        return _returns.Entries[_returns.Depth];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool RunAction<TActions>(TActions actions, int rule, int position)
        where TActions : struct, IActions<TSlot>
    {
        int first = Reduce(_tables.LengthOf(rule));
        actions.Reduce(_text, rule, _slots, first, _lookahead);
        return AfterAction(position);
    }

    private bool Spend(int steps)
    {
        _stepsSpent += steps;
        if (_stepsSpent <= SpareSteps) return true;
        _engine.Tree!.GiveUp();
        return false;
    }

    private bool HasJustReducedStart()
    {
        int rule = _tables.StepAt(_position - 1) - _tables.TerminalCount - _tables.NonterminalCount;
        return rule > 0 && _tables.LeftOf(rule) == _tables.StartSymbol;
    }
}
