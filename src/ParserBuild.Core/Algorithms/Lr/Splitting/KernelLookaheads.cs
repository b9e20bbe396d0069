using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;

namespace ParserBuild.Core.Algorithms.Lr.Splitting;

/// <summary>
/// The predecessors of each LR(0) state, and the LALR(1) lookaheads of kernel items, found on demand.
/// </summary>
internal sealed class KernelLookaheads(LalrLookaheads lalr)
{
    private readonly int[][] _predecessors = Transition.Predecessors(
        Array.ConvertAll(lalr.States, state => state.Shifts), Array.ConvertAll(lalr.States, state => state.Gotos));

    private readonly TerminalSet?[]?[] _known = new TerminalSet?[]?[lalr.States.Length];

    public int[] Predecessors(LrState state) => _predecessors[state.Index];

    [MethodImpl(Jit.Optimize)]
    public TerminalSet Of(LrState state, int position) => Slots(state)[position] ?? Compute(state, position);

    private TerminalSet?[] Slots(LrState state) => _known[state.Index] ??= new TerminalSet?[state.Kernel.Length];

    // An item waits on the stack for those with the dot one step back. Recursion would go as deep as a rule is long.
    [MethodImpl(Jit.Optimize)]
    private TerminalSet Compute(LrState start, int startPosition)
    {
        Stack<(LrState State, int Position)> pending = new();
        pending.Push((start, startPosition));
        while (pending.Count > 0)
        {
            (LrState state, int position) = pending.Peek();
            int waiting = pending.Count;
            Item item = state.Kernel[position];
            var set = new TerminalSet();
            foreach (int number in Slots(state)[position] is null ? Predecessors(state) : [])
            {
                LrState before = lalr.States[number];
                if (item.ComesFromClosure)
                {
                    set.UnionWith(lalr.Follow(before, item.Rule.Left));
                    continue;
                }

                int earlier = item.Retreat().PositionIn(before.Kernel);
                if (Slots(before)[earlier] is { } known) set.UnionWith(known);
                else pending.Push((before, earlier));
            }

            if (pending.Count > waiting) continue;
            Slots(state)[position] ??= set;
            pending.Pop();
        }

        return Slots(start)[startPosition]!;
    }
}
