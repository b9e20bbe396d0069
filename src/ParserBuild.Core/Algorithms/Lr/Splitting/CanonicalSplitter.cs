using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;

namespace ParserBuild.Core.Algorithms.Lr.Splitting;

/// <summary>
/// Knuth's (1965) canonical LR(1) automaton, made as a copy of an LR(0) state for each way that its kernel can have
/// lookaheads. In <c>s: 'a' x 'a' | 'b' x 'b'; x: 'c'</c>, the item <c>x: 'c' .</c> has the lookahead 'a' on one way
/// and 'b' on the other, so its state gets one copy.
/// </summary>
internal sealed class CanonicalSplitter
{
    private readonly LrState[] _cores;
    private readonly LookaheadFlow _flow;
    private readonly SplitAutomaton _automaton;

    // Few distinct lookahead sets arise, so each is kept once and goes by its number.
    private readonly Pool<TerminalSet> _sets = new(BitSetComparer.Instance);

    // A state's key is the set of each kernel item, and then the number of its core. An LR(0) state has no key until it
    // is first reached.
    private readonly List<int[]?> _keys;
    private readonly Dictionary<int[], int> _stateOfKey = new(IntArrayComparer.Instance);

    private CanonicalSplitter(LalrLookaheads lalr, CancellationToken cancel)
    {
        _cores = lalr.States;
        _flow = new LookaheadFlow(lalr, cancel);
        _automaton = new SplitAutomaton(_cores);
        _keys = [.. new int[]?[_cores.Length]];
        _keys[0] = [_sets.NumberOf([]), 0];
    }

    /// <summary>Null when the automaton grows too large.</summary>
    public static LrState[]? Split(LalrLookaheads lalr, CancellationToken cancel)
    {
        // LR(0) states are numbered breadth first, so each has been reached by the time its turn comes.
        var splitter = new CanonicalSplitter(lalr, cancel);
        for (int state = 0; state < splitter._automaton.Count; state++)
        {
            cancel.ThrowIfCancellationRequested();
            splitter.Expand(state);
            if (splitter._automaton.IsTooLarge) return null;
        }

        return splitter._automaton.ToStates();
    }

    [MethodImpl(Jit.Optimize)]
    private void Expand(int state)
    {
        LrState core = _automaton.CoreOf(state);
        int[] own = _keys[state]!;
        int[] follows = Follows(core, own);
        for (int move = 0; move < core.MoveCount; move++)
        {
            LrState next = _cores[core.Move(move).Target];
            var key = new int[next.Kernel.Length + 1];
            for (int k = 0; k < next.Kernel.Length; k++)
            {
                Item item = next.Kernel[k];
                key[k] = item.ComesFromClosure
                    ? follows[Transition.IndexOf(core.Gotos, item.Rule.Left.Index)]
                    : own[item.Retreat().PositionIn(core.Kernel)];
            }

            key[next.Kernel.Length] = next.Index;
            _automaton.Redirect(state, move, StateOf(key, next.Index));
        }
    }

    [MethodImpl(Jit.Optimize)]
    private int[] Follows(LrState core, int[] key)
    {
        GotoFollow[] follows = _flow.Of(core);
        var numbers = new int[follows.Length];
        for (int g = 0; g < follows.Length; g++)
        {
            TerminalSet set = follows[g].Always.Copy();
            foreach (int k in follows[g].KernelItems) set.UnionWith(_sets[key[k]]);
            numbers[g] = _sets.NumberOf(set);
        }

        return numbers;
    }

    [MethodImpl(Jit.Optimize)]
    private int StateOf(int[] key, int core)
    {
        if (_stateOfKey.TryGetValue(key, out int state)) return state;
        state = _keys[core] is null ? core : _automaton.Copy(core);
        if (state == core) _keys[core] = key;
        else _keys.Add(key);
        _stateOfKey.Add(key, state);
        return state;
    }
}
