namespace ParserBuild.Runtime.Engine;

/// <summary>For a run that only looks for errors.</summary>
internal readonly struct NoActions<TSlot> : IActions<TSlot>
{
    public void Begin(ReadOnlySpan<char> text, TSlot[] stack)
    {
    }

    public void Reduce(ReadOnlySpan<char> text, int rule, TSlot[] stack, int first, int lookahead)
    {
    }

    public void ShiftError(TSlot[] stack, int first, int count, Location lookahead)
    {
    }
}
