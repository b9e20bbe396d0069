using ParserBuild.Format;

namespace ParserBuild.Runtime.Engine;

/// <summary>What a symbol does with a lookahead.</summary>
internal enum StepOutcome
{
    Fails,
    Shifts,

    /// <summary>It is empty, and leaves the token to what follows.</summary>
    Passes,
}

/// <summary>Tries a terminal on the stack of an LL parser.</summary>
internal sealed class LlTrial : Trial
{
    // A trial that comes to a position again has passed from there to the end of the production, and need not do so twice.
    // So it takes time linear in the grammar and the stack, and ends even on a table with left recursion.
    private readonly long[] _lastTrialAt;
    private readonly Stack<int> _returns = new();
    private long _trial;

    // By position, the nonterminals that begin there whatever the lookahead.
    private ILookup<int, int>? _enteredUnseen;

    public LlTrial(int positionCount) => _lastTrialAt = new long[positionCount];

    /// <summary>A probe of the stack as it is now. What was noted of entries that have since changed is forgotten.</summary>
    public LlProbe<TTables> Probe<TTables>(TTables tables, int position, ref ReturnStack returns)
        where TTables : struct, ILlTables
    {
        Memo.ForgetFrom(returns.TakeUnchangedDepth());
        return new LlProbe<TTables>(this, tables, position, returns.Entries, returns.Depth);
    }

    /// <summary>Whether a parser at <paramref name="position"/> would go on to shift or accept the terminal.</summary>
    public bool CanShift<TTables>(TTables tables, int position, int[] returns, int depth, int terminal, List<int>? places)
        where TTables : struct, ILlTables
    {
        _trial++;
        Memo.BeginTrial(depth, terminal);
        if (places is not null) AddEntered(tables, position, returns, depth, places);
        StepOutcome outcome = Follow(tables, position, terminal, places);
        while (outcome == StepOutcome.Passes && depth > 0)
        {
            if (Memo.Recall(--depth, context: 0) is { } shifts) return Memo.EndTrial(shifts);
            outcome = Follow(tables, returns[depth], terminal, places);
        }

        return Memo.EndTrial(outcome == StepOutcome.Shifts);
    }

    /// <summary>Whether a parser at <paramref name="position"/> would match the end of input for ever.</summary>
    public static bool TakesEndForever<TTables>(TTables tables, int position, int[] returns, int depth)
        where TTables : struct, ILlTables
    {
        var ownReturns = new Stack<int>();
        for (int stepsInPlace = 0; stepsInPlace < MaxStepsInPlace; stepsInPlace++)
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
    public StepOutcome OfStep<TTables>(TTables tables, int step, int terminal)
        where TTables : struct, ILlTables
    {
        int nonterminal = step - tables.TerminalCount;
        if (nonterminal < 0) return step == terminal ? StepOutcome.Shifts : StepOutcome.Fails;
        if (nonterminal >= tables.NonterminalCount) return StepOutcome.Passes;

        _trial++;
        int start = tables.Predict(nonterminal, terminal);
        return start == 0 ? StepOutcome.Fails : Follow(tables, start, terminal, places: null);
    }

    /// <summary>A parser enters a nonterminal with one production before it reads a token. These have not yet taken any.</summary>
    private void AddEntered<TTables>(TTables tables, int position, int[] returns, int depth, List<int> places)
        where TTables : struct, ILlTables
    {
        _enteredUnseen ??= Enumerable.Range(0, tables.NonterminalCount).ToLookup(tables.PredictUnseen);

        // Recursive descent stops in a production of its own that only repeats the last call.
        bool beginsProduction = tables.StepAt(position - 1) == tables.TerminalCount + tables.NonterminalCount;
        bool repeatsCall = beginsProduction && depth > 0 && tables.StepAt(returns[depth - 1] - 1) == tables.StepAt(position);
        if (repeatsCall) position = returns[--depth] - 1;
        while (_enteredUnseen.Contains(position))
        {
            places.AddRange(_enteredUnseen[position]);
            if (depth == 0) return;
            position = returns[--depth] - 1;
        }
    }

    private StepOutcome Follow<TTables>(TTables tables, int position, int terminal, List<int>? places)
        where TTables : struct, ILlTables
    {
        _returns.Clear();
        while (true)
        {
            int step = tables.StepAt(position);
            int nonterminal = step - tables.TerminalCount;
            if (nonterminal < 0) return step == terminal ? StepOutcome.Shifts : StepOutcome.Fails;
            if (nonterminal == tables.NonterminalCount || _lastTrialAt[position] == _trial)
            {
                if (_returns.Count == 0) return StepOutcome.Passes;
                position = _returns.Pop();
                continue;
            }

            _lastTrialAt[position++] = _trial;
            if (nonterminal > tables.NonterminalCount) continue;
            places?.Add(nonterminal);
            _returns.Push(position);
            position = tables.Predict(nonterminal, terminal);
            if (position == 0) return StepOutcome.Fails;
        }
    }
}

/// <summary>An LL parser's position, and its stack up to a depth.</summary>
internal readonly struct LlProbe<TTables> : IStackProbe, IPlaceProbe
    where TTables : struct, ILlTables
{
    private readonly LlTrial _trial;
    private readonly TTables _tables;
    private readonly int _position;
    private readonly int[] _returns;
    private readonly int _depth;

    public LlProbe(LlTrial trial, TTables tables, int position, int[] returns, int depth) =>
        (_trial, _tables, _position, _returns, _depth) = (trial, tables, position, returns, depth);

    public bool CanShift(int terminal) => CanShift(terminal, places: null);

    public bool CanShift(int terminal, List<int>? places) => _trial.CanShift(_tables, _position, _returns, _depth, terminal, places);
}
