using System.Runtime.CompilerServices;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>The upper part of a parser's stack, with the rest not yet chosen. Equal stacks are one object.</summary>
internal sealed class StateStack(int id, ParseState top, StateStack? below, int[] aroundKernel, int remaining)
{
    public readonly int Id = id;

    public readonly ParseState Top = top;

    public readonly StateStack? Below = below;

    public readonly ParseState Bottom = below?.Bottom ?? top;

    /// <summary>The number of symbols on it, which is one less than that of its states.</summary>
    public readonly int Height = below is null ? 0 : below.Height + 1;

    /// <summary>As in <see cref="ContextLengths"/>, without the symbols on this stack.</summary>
    public readonly int[] AroundKernel = aroundKernel;

    /// <summary>A lower bound on the symbols that a sentence needs before and after those on this stack.</summary>
    public readonly int Remaining = remaining;

    public int[]? AroundGotos;
}

/// <summary>Makes stacks. The searches in one table meet the same ones, so they share a pool.</summary>
internal sealed class StackPool(ContextLengths lengths)
{
    private const int MaxKept = 200_000;

    private readonly Dictionary<long, StateStack> _stacks = [];
    private readonly Stack<ParseState> _lifted = new();

    /// <summary>Frees memory. Call it only between searches.</summary>
    public void Trim()
    {
        if (_stacks.Count > MaxKept) _stacks.Clear();
    }

    /// <param name="below">Null to start a stack.</param>
    [MethodImpl(Jit.Optimize)]
    public StateStack Push(StateStack? below, ParseState state)
    {
        long key = PairKey.Of(below?.Id ?? -1, state.Index);
        if (_stacks.TryGetValue(key, out StateStack? known)) return known;

        int[] around = below is null ? lengths.Shortest(state) : new int[state.Kernel.Length];
        int remaining = ContextLengths.Unreachable;
        for (int i = 0; i < around.Length; i++)
        {
            Item item = state.Kernel[i];
            if (below is not null)
            {
                around[i] = ContextLengths.Inherited(item, below.Top, below.AroundKernel, AroundGotos(below));
            }

            remaining = Math.Min(remaining, around[i] + lengths.Tail(item.Rule, item.Dot));
        }

        return _stacks[key] = new StateStack(_stacks.Count, state, below, around, remaining);
    }

    /// <summary>The stack with one more state under its bottom.</summary>
    public StateStack Underlay(StateStack stack, ParseState bottom)
    {
        for (StateStack? part = stack; part is not null; part = part.Below) _lifted.Push(part.Top);
        StateStack result = Push(null, bottom);
        while (_lifted.Count > 0) result = Push(result, _lifted.Pop());
        return result;
    }

    /// <summary><see cref="StateStack.Remaining"/>, given that the next action is to reduce the rule.</summary>
    public int RemainingAfter(StateStack stack, Rule rule) =>
        rule.Right.Length == 0
            ? AroundGotos(stack)[Transition.IndexOf(stack.Top.Gotos, rule.Left.Index)]
            : stack.AroundKernel[Item.Complete(rule).PositionIn(stack.Top.Kernel)];

    private int[] AroundGotos(StateStack stack) =>
        stack.AroundGotos ??= lengths.AroundGotos(stack.Top, stack.AroundKernel);
}
