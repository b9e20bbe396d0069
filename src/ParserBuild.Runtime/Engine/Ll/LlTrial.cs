using ParserBuild.Format;

namespace ParserBuild.Runtime.Engine;

/// <summary>What a symbol does with a lookahead.</summary>
internal enum Outcome
{
    Fails,
    Shifts,

    /// <summary>It is empty, and leaves the token to what follows.</summary>
    Passes,
}

/// <summary>Tries a terminal on an LL parser's stack without changing the stack or running an action.</summary>
internal sealed class LlTrial
{
    // A trial that comes to a position again has passed from there to the end of the production, and need not do so twice.
    // So it takes time linear in the grammar and the stack, and ends even on a table with left recursion.
    private readonly long[] _lastTrialAt;
    private readonly Stack<int> _returns = new();
    private long _trial;

    public LlTrial(int positionCount) => _lastTrialAt = new long[positionCount];

    public TrialMemo Memo { get; } = new();

    /// <summary>Forgets what was noted of the entries that have changed. It must come before <see cref="CanShift"/>.</summary>
    public void CatchUpWith(ref ReturnStack returns) => Memo.ForgetFrom(returns.TakeUnchangedDepth());

    /// <summary>Whether a parser at <paramref name="position"/> would go on to shift or accept the terminal.</summary>
    public bool CanShift<TTables>(TTables tables, int position, int[] returns, int depth, int terminal)
        where TTables : struct, ILlTables
    {
        _trial++;
        Memo.BeginTrial(depth, terminal);
        Outcome outcome = Follow(tables, position, terminal);
        while (outcome == Outcome.Passes && depth > 0)
        {
            if (Memo.Recall(--depth, context: 0) is { } shifts) return Memo.EndTrial(shifts);
            outcome = Follow(tables, returns[depth], terminal);
        }

        return Memo.EndTrial(outcome == Outcome.Shifts);
    }

    /// <summary>Whether a parser at <paramref name="position"/> would match the end of input again and again, and neither accept nor fail.</summary>
    public static bool TakesEndForever<TTables>(TTables tables, int position, int[] returns, int depth)
        where TTables : struct, ILlTables
    {
        var ownReturns = new Stack<int>();
        for (int stepsInPlace = 0; stepsInPlace < LrTrial.MaxStepsInPlace; stepsInPlace++)
        {
            if (position == TableFormat.LlAcceptPosition) return false;
            int step = tables.StepAt(position++);
            int nonterminal = step - tables.TerminalCount;
            if (nonterminal < 0)
            {
                if (step != Terminals.End) return false;
            }
            else if (nonterminal < tables.NonterminalCount)
            {
                ownReturns.Push(position);
                position = tables.Predict(nonterminal, Terminals.End);
                if (position == 0) return false;
            }
            else if (nonterminal == tables.NonterminalCount)
            {
                if (ownReturns.Count == 0) stepsInPlace = 0;
                position = ownReturns.Count > 0 ? ownReturns.Pop() : returns[--depth];
            }
        }

        return true;
    }

    /// <summary>What one step, taken by itself, does with the terminal.</summary>
    public Outcome OfStep<TTables>(TTables tables, int step, int terminal)
        where TTables : struct, ILlTables
    {
        int nonterminal = step - tables.TerminalCount;
        if (nonterminal < 0) return step == terminal ? Outcome.Shifts : Outcome.Fails;
        if (nonterminal >= tables.NonterminalCount) return Outcome.Passes;

        _trial++;
        int start = tables.Predict(nonterminal, terminal);
        return start == 0 ? Outcome.Fails : Follow(tables, start, terminal);
    }

    private Outcome Follow<TTables>(TTables tables, int position, int terminal)
        where TTables : struct, ILlTables
    {
        _returns.Clear();
        while (true)
        {
            int step = tables.StepAt(position);
            int nonterminal = step - tables.TerminalCount;
            if (nonterminal < 0) return step == terminal ? Outcome.Shifts : Outcome.Fails;
            if (nonterminal == tables.NonterminalCount || _lastTrialAt[position] == _trial)
            {
                if (_returns.Count == 0) return Outcome.Passes;
                position = _returns.Pop();
                continue;
            }

            _lastTrialAt[position++] = _trial;
            if (nonterminal > tables.NonterminalCount) continue;
            _returns.Push(position);
            position = tables.Predict(nonterminal, terminal);
            if (position == 0) return Outcome.Fails;
        }
    }
}
