namespace ParserBuild.Runtime.Engine;

/// <summary>
/// The tokens at which recovery may go on: those that begin some symbol still to come. They are the part of FOLLOW that holds in
/// this parse. The whole of FOLLOW would let a stray <c>)</c> close every open phrase, and lose the rest of the input.
/// </summary>
internal sealed class FollowInContext
{
    // Each position on the stack once, at its lowest depth, so that many errors in deep input do not take quadratic time.
    private readonly List<(int Position, int Depth)> _open = new();
    private readonly HashSet<int> _isOpen = new();
    private readonly LlTrial _trial;

    public FollowInContext(LlTrial trial) => _trial = trial;

    /// <summary>Takes in a stack, of which the entries below <paramref name="unchanged"/> are as they were last time.</summary>
    public void Update(int[] returns, int unchanged, int depth)
    {
        for (int last = _open.Count - 1; last >= 0 && _open[last].Depth >= unchanged; last--)
        {
            _isOpen.Remove(_open[last].Position);
            _open.RemoveAt(last);
        }

        for (int i = unchanged; i < depth; i++)
        {
            if (_isOpen.Add(returns[i])) _open.Add((returns[i], i));
        }
    }

    public bool Contains<TTables>(TTables tables, int position, int terminal)
        where TTables : struct, ILlTables
    {
        foreach ((int open, _) in _open)
        {
            if (BeginsSymbolFrom(tables, open, terminal)) return true;
        }

        return BeginsSymbolFrom(tables, position, terminal);
    }

    private bool BeginsSymbolFrom<TTables>(TTables tables, int position, int terminal)
        where TTables : struct, ILlTables
    {
        for (; tables.StepAt(position) != tables.TerminalCount + tables.NonterminalCount; position++)
        {
            if (_trial.OfStep(tables, tables.StepAt(position), terminal) == StepOutcome.Shifts) return true;
        }

        return false;
    }
}
