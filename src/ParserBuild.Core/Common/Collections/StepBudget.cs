namespace ParserBuild.Core.Common.Collections;

/// <summary>
/// The work that one or several constructions may still do. A step is about one item or one member of a set.
/// </summary>
internal sealed class StepBudget(long steps, CancellationToken cancel)
{
    private long _left = steps;

    public CancellationToken Cancel => cancel;

    public bool IsSpent => _left < 0;

    public void Spend(long count)
    {
        cancel.ThrowIfCancellationRequested();
        _left -= count;
    }
}
