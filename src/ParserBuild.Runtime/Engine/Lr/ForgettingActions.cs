using System.Runtime.CompilerServices;

namespace ParserBuild.Runtime.Engine;

/// <summary>Tells a memo of each reduction. The LR loop is given this only while the memo holds something, which is rare.</summary>
internal struct ForgettingActions<TSlot, TActions> : IActions<TSlot>
    where TActions : struct, IActions<TSlot>
{
    private readonly TrialMemo _memo;
#pragma warning disable IDE0044 // Were it read-only, each call would copy it.
    private TActions _actions;
#pragma warning restore IDE0044

    public ForgettingActions(TActions actions, TrialMemo memo) => (_actions, _memo) = (actions, memo);

    public void Begin(ReadOnlySpan<char> text, TSlot[] stack) => _actions.Begin(text, stack);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reduce(ReadOnlySpan<char> text, int rule, TSlot[] stack, int first, int lookahead)
    {
        _memo.ForgetFrom(first);
        _actions.Reduce(text, rule, stack, first, lookahead);
    }

    public void ShiftError(TSlot[] stack, int first, int count, Location lookahead) =>
        _actions.ShiftError(stack, first, count, lookahead);
}
