namespace ParserBuild.Runtime.Engine;

/// <summary>An entry of the state stack that a reduction replaced, and the state it held.</summary>
internal struct Overwrite
{
    private readonly int _index;
    private int _state;

    public Overwrite(int index, int state) => (_index, _state) = (index, state);

    /// <summary>Takes the stack back to before the log. <see cref="Redo"/> must follow.</summary>
    public static void Undo(Overwrite[] log, int count, int[] states)
    {
        for (int i = count - 1; i >= 0; i--) log[i].Swap(states);
    }

    public static void Redo(Overwrite[] log, int count, int[] states)
    {
        for (int i = 0; i < count; i++) log[i].Swap(states);
    }

    /// <summary>
    /// Whether a full log comes from a cycle of rules, which approved conflicts can leave in a table.
    /// A long run of honest reductions works its way down the stack; this one has stopped doing so.
    /// </summary>
    public static bool ShowsEndlessLoop(Overwrite[] log, int count)
    {
        int half = count / 2;
        return half >= Trial.MaxStepsInPlace && Lowest(log, half, half) >= Lowest(log, 0, half);
    }

    /// <summary>The lowest index of the stack that a part of the log names.</summary>
    public static int Lowest(Overwrite[] log, int start, int count)
    {
        int lowest = int.MaxValue;
        for (int i = start; i < start + count; i++) lowest = Math.Min(lowest, log[i]._index);
        return lowest;
    }

    private void Swap(int[] states) => (states[_index], _state) = (_state, states[_index]);
}
