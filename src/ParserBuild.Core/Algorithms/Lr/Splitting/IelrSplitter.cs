using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;

namespace ParserBuild.Core.Algorithms.Lr.Splitting;

/// <summary>
/// Phase 3 of IELR(1), by Denny and Malloy (2010). It builds the automaton again with lookaheads, and lets two ways
/// into a state share a copy unless some clash would have a different winner for each.
/// </summary>
/// <remarks>
/// Take <c>s: 'a' x 'a' | 'b' x 'b'; x: 'a' | 'a' 'a'</c> with <c>%left 'a'</c>. The state after the first 'a' of
/// <c>x</c> reduces on 'a' if it was reached by 'a', and shifts if it was reached by 'b'. So it is split.
/// </remarks>
internal sealed class IelrSplitter
{
    private readonly LookaheadFlow _flow;
    private readonly SplitAutomaton _automaton;

    // By core. For each kernel item, a filter has the lookaheads that some annotation asks about. Only those are
    // tracked.
    private readonly List<Annotation>?[] _annotations;
    private readonly TerminalSet[]?[] _filters;

    // By state. Lookaheads are null until the state is reached, and an empty array for a core without annotations.
    private readonly List<TerminalSet[]?> _lookaheads;

    // The copies of one core form a ring.
    private readonly List<int> _nextCopy;

    // States that gained lookaheads, each with the next move that must pass them on. The paper uses recursion for this.
    private readonly Stack<(int State, int Move)> _grown = new();

    // A step is a move or a kernel item followed, or an annotation tried on a copy.
    private long _stepsLeft;

    private IelrSplitter(LrState[] cores, LookaheadFlow flow, List<Annotation>?[] annotations, long maxSteps)
    {
        _stepsLeft = maxSteps;
        _flow = flow;
        _automaton = new SplitAutomaton(cores);
        _annotations = annotations;
        _filters = Array.ConvertAll(cores, core => annotations[core.Index] is { } own ? Filter(core, own) : null);
        _lookaheads = [.. new TerminalSet[]?[cores.Length]];
        _lookaheads[0] = [new TerminalSet()];
        _nextCopy = [.. Enumerable.Range(0, cores.Length)];
    }

    private bool IsWithinBounds => _stepsLeft >= 0 && !_automaton.IsTooLarge;

    /// <summary>Null when the automaton grows too large, or a phase takes more than the given steps.</summary>
    public static LrState[]? Split(LalrLookaheads lalr, long maxSteps, CancellationToken cancel)
    {
        var flow = new LookaheadFlow(lalr, cancel);
        if (Annotator.Annotate(lalr, flow, maxSteps, cancel) is not { } annotations) return null;
        var splitter = new IelrSplitter(lalr.States, flow, annotations, maxSteps);
        for (int state = 0; state < splitter._automaton.Count; state++)
        {
            cancel.ThrowIfCancellationRequested();
            if (!splitter.Expand(state, cancel)) return null;
        }

        return splitter._automaton.ToStates();
    }

    private static TerminalSet[] Filter(LrState core, List<Annotation> annotations)
    {
        TerminalSet[] filter = Array.ConvertAll(core.Kernel, _ => new TerminalSet());
        foreach (Annotation annotation in annotations)
        {
            foreach (int[]? items in annotation.Causes)
            {
                foreach (int item in items ?? []) filter[item].Add(annotation.Clash.Terminal.Index);
            }
        }

        return filter;
    }

    [MethodImpl(Jit.Optimize)]
    private bool Expand(int state, CancellationToken cancel)
    {
        int moveCount = _automaton.CoreOf(state).MoveCount;
        for (int move = 0; move < moveCount && IsWithinBounds; move++)
        {
            Follow(state, move);
            while (_grown.Count > 0 && IsWithinBounds)
            {
                cancel.ThrowIfCancellationRequested();
                (int grown, int next) = _grown.Pop();

                if (next == _automaton.CoreOf(grown).MoveCount) continue;

                // A move to a state that is not yet reached will be expanded in its turn, and so will those after it.
                if (_lookaheads[_automaton.Target(grown, next)] is null) continue;
                _grown.Push((grown, next + 1));
                Follow(grown, next);
            }
        }

        return IsWithinBounds;
    }

    /// <summary>
    /// Points a move at the first copy of its target that agrees with its lookaheads, or at a new one.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private void Follow(int state, int move)
    {
        _stepsLeft--;
        int target = _automaton.Target(state, move);
        LrState core = _automaton.CoreOf(target);
        if (_annotations[core.Index] is not { } annotations)
        {
            _lookaheads[target] = [];
            return;
        }

        TerminalSet[] brought = Bring(state, core);
        if (_lookaheads[target] is null)
        {
            _lookaheads[target] = brought;
            return;
        }

        int copy = target;
        while (!Agree(annotations, brought, _lookaheads[copy]!))
        {
            if (_nextCopy[copy] == target)
            {
                _nextCopy[copy] = _automaton.Copy(target);
                _nextCopy.Add(target);
                _lookaheads.Add(brought);
            }

            copy = _nextCopy[copy];
        }

        _automaton.Redirect(state, move, copy);
        if (Merge(brought, _lookaheads[copy]!)) _grown.Push((copy, 0));
    }

    /// <summary>The tracked lookaheads that a move from the state gives to each kernel item of the next.</summary>
    [MethodImpl(Jit.Optimize)]
    private TerminalSet[] Bring(int state, LrState next)
    {
        LrState core = _automaton.CoreOf(state);
        TerminalSet[] own = _lookaheads[state]!;
        TerminalSet[] filter = _filters[next.Index]!;
        var brought = new TerminalSet[filter.Length];
        _stepsLeft -= filter.Length;
        for (int k = 0; k < filter.Length; k++)
        {
            Item item = next.Kernel[k];
            if (filter[k].IsEmpty)
            {
                // Nothing is ever added to it, so it can be shared.
                brought[k] = filter[k];
            }
            else if (item.ComesFromClosure)
            {
                GotoFollow follow = _flow.Of(core, item.Rule.Left);
                brought[k] = filter[k].Intersect(follow.Always);
                foreach (int source in own.Length == 0 ? [] : follow.KernelItems)
                {
                    brought[k].UnionWith(filter[k].Intersect(own[source]));
                }
            }
            else
            {
                brought[k] = own.Length == 0
                    ? new TerminalSet()
                    : filter[k].Intersect(own[item.Retreat().PositionIn(core.Kernel)]);
            }
        }

        return brought;
    }

    [MethodImpl(Jit.Optimize)]
    private bool Agree(List<Annotation> annotations, TerminalSet[] brought, TerminalSet[] present)
    {
        foreach (Annotation annotation in annotations)
        {
            _stepsLeft--;
            int winner = annotation.Winner(brought);
            if (winner == Annotation.NoWinner) continue;
            int other = annotation.Winner(present);
            if (other != winner && other != Annotation.NoWinner) return false;
        }

        return true;
    }

    /// <summary>Returns whether anything was new.</summary>
    [MethodImpl(Jit.Optimize)]
    private static bool Merge(TerminalSet[] brought, TerminalSet[] present)
    {
        bool grew = false;
        for (int k = 0; k < brought.Length; k++)
        {
            if (brought[k].IsSubsetOf(present[k])) continue;
            present[k].UnionWith(brought[k]);
            grew = true;
        }

        return grew;
    }
}
