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

    // The lookaheads that tell states apart; null for all.
    private readonly TerminalSet? _watched;

    private CanonicalSplitter(LalrLookaheads lalr, TerminalSet? watched, CancellationToken cancel)
    {
        _watched = watched;
        _cores = lalr.States;
        _flow = new LookaheadFlow(lalr, cancel);
        _automaton = new SplitAutomaton(_cores);
        _keys = [.. new int[]?[_cores.Length]];
        _keys[0] = [_sets.NumberOf([]), 0];
    }

    /// <summary>Null when the automaton grows too large.</summary>
    public static LrState[]? Split(LalrLookaheads lalr, CancellationToken cancel)
    {
        var splitter = new CanonicalSplitter(lalr, watched: null, cancel);
        return splitter.TryExpandAll(cancel) ? splitter._automaton.ToStates() : null;
    }

    /// <summary>
    /// Each part of some terminals that is all of them that can come next after some prefix of a sentence. Merged states would
    /// join such sets. Only these terminals split a state, which keeps the automaton small. Null if it grows too large.
    /// </summary>
    public static List<TerminalSet>? FindContexts(LalrLookaheads lalr, TerminalSet terminals, CancellationToken cancel)
    {
        var splitter = new CanonicalSplitter(lalr, terminals, cancel);
        if (!splitter.TryExpandAll(cancel)) return null;

        var contexts = new Pool<TerminalSet>(BitSetComparer.Instance);
        for (int state = 0; state < splitter._automaton.Count; state++)
        {
            LrState core = splitter._automaton.CoreOf(state);
            if (core.Kernel[0] is { Dot: > 0 } entry && !entry.Retreat().Next!.IsTerminal) continue;

            TerminalSet next = lalr.Readable(core.Index).Intersect(terminals);
            for (int k = 0; k < core.Kernel.Length; k++)
            {
                Item item = core.Kernel[k];
                if (item.Rule.Right.Skip(item.Dot).All(lalr.Sets.IsNullable)) next.UnionWith(splitter._sets[splitter._keys[state]![k]]);
            }

            contexts.NumberOf(next);
        }

        return [.. contexts.Values];
    }

    private bool TryExpandAll(CancellationToken cancel)
    {
        // LR(0) states are numbered breadth first, so each has been reached by the time its turn comes.
        for (int state = 0; state < _automaton.Count; state++)
        {
            cancel.ThrowIfCancellationRequested();
            Expand(state);
            if (_automaton.IsTooLarge) return false;
        }

        return true;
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
            TerminalSet set = _watched is null ? follows[g].Always.Copy() : follows[g].Always.Intersect(_watched);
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
