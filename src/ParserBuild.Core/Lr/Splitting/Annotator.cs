using System.Runtime.CompilerServices;
using ParserBuild.Core.Analysis;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lr.Splitting;

/// <summary>
/// Phase 2 of IELR(1): traces each clash back through the LALR(1) automaton, for as long as the way a state was reached
/// can change the winner.
/// </summary>
internal sealed class Annotator
{
    // Annotations can be exponential in the size of a kernel. A step is a rule or a kernel item looked at.
    private const long MostSteps = 100_000_000;
    private const int MostAnnotations = 2_000_000;

    private readonly LalrLookaheads _lalr;
    private readonly LookaheadFlow _flow;
    private readonly KernelLookaheads _kernels;
    private readonly List<Annotation>?[] _annotations;
    private readonly HashSet<int[]> _seen = new(IntArrayComparer.Instance);
    private readonly Stack<(LrState State, Annotation Annotation)> _pending = new();
    private readonly List<int> _scratch = [];
    private int _clashCount;
    private long _steps;

    private Annotator(LalrLookaheads lalr, LookaheadFlow flow)
    {
        _lalr = lalr;
        _flow = flow;
        _kernels = new KernelLookaheads(lalr);
        _annotations = new List<Annotation>?[lalr.States.Length];
    }

    /// <summary>The annotations of each state, with null for a state that has none. Null when there are too many.</summary>
    public static List<Annotation>?[]? Annotate(LalrLookaheads lalr, LookaheadFlow flow, CancellationToken cancel)
    {
        var annotator = new Annotator(lalr, flow);
        foreach (LrState state in lalr.States)
        {
            if (!state.IsConsistent) annotator.AnnotateClashes(state);
            while (annotator._pending.Count > 0)
            {
                cancel.ThrowIfCancellationRequested();
                if (annotator._steps > MostSteps || annotator._seen.Count > MostAnnotations) return null;
                (LrState later, Annotation annotation) = annotator._pending.Pop();
                annotator.AnnotatePredecessors(later, annotation);
            }
        }

        return annotator._annotations;
    }

    private void AnnotateClashes(LrState state)
    {
        TerminalSet[] lookaheads = _lalr.OfReductions[state.Index];
        TerminalSet taken = state.Shifted.Copy();
        var contested = new TerminalSet();
        foreach (TerminalSet set in lookaheads)
        {
            contested.UnionWith(set.Intersect(taken));
            taken.UnionWith(set);
        }

        foreach (int terminal in contested)
        {
            Rule[] rules = [.. state.Reductions.Where((_, i) => lookaheads[i].Contains(terminal))];
            var clash = new Clash(_clashCount++, _lalr.Sets.Grammar.Symbols[terminal], state.Shifted.Contains(terminal), rules);
            Add(state, new Annotation(clash, Array.ConvertAll(rules, rule => Causes(state, rule, terminal))));
        }
    }

    private int[]? Causes(LrState state, Rule reduced, int terminal)
    {
        if (reduced.Right.Length > 0) return [state.PositionOf(new Item(reduced, reduced.Right.Length))];
        GotoFollow follow = _flow.Of(state, reduced.Left);
        return follow.Always.Contains(terminal) ? null : Array.FindAll(follow.KernelItems, item => _kernels.Of(state, item).Contains(terminal));
    }

    [MethodImpl(Jit.Optimize)]
    private void AnnotatePredecessors(LrState state, Annotation annotation)
    {
        foreach (int number in _kernels.Predecessors(state))
        {
            LrState before = _lalr.States[number];
            var causes = new int[]?[annotation.Causes.Length];
            for (int i = 0; i < causes.Length; i++)
            {
                if (annotation.Causes[i] is { } items) causes[i] = CausesBefore(before, state, items, annotation.Clash.Terminal.Index);
            }

            Add(before, new Annotation(annotation.Clash, causes));
        }
    }

    [MethodImpl(Jit.Optimize)]
    private int[]? CausesBefore(LrState before, LrState state, int[] items, int terminal)
    {
        _scratch.Clear();
        foreach (int position in items)
        {
            Item item = state.Kernel[position];
            if (!item.ComesFromClosure)
            {
                Consider(before, before.PositionOf(item.Retreat()), terminal);
                continue;
            }

            GotoFollow follow = _flow.Of(before, item.Rule.Left);
            if (follow.Always.Contains(terminal)) return null;
            foreach (int source in follow.KernelItems) Consider(before, source, terminal);
        }

        return [.. _scratch];
    }

    // No copy of a state has a lookahead that LALR(1) does not give it.
    [MethodImpl(Jit.Optimize)]
    private void Consider(LrState state, int position, int terminal)
    {
        _steps++;
        if (!_kernels.Of(state, position).Contains(terminal)) return;
        int place = _scratch.BinarySearch(position);
        if (place < 0) _scratch.Insert(~place, position);
    }

    [MethodImpl(Jit.Optimize)]
    private void Add(LrState state, Annotation annotation)
    {
        _steps += annotation.Causes.Length;
        if (annotation.IsSplitStable()) return;
        _scratch.Clear();
        _scratch.Add(state.Index);
        _scratch.Add(annotation.Clash.Id);
        foreach (int[]? items in annotation.Causes)
        {
            _scratch.Add(items?.Length ?? -1);
            _scratch.AddRange(items ?? []);
        }

        if (!_seen.Add([.. _scratch])) return;
        (_annotations[state.Index] ??= []).Add(annotation);
        _pending.Push((state, annotation));
    }
}
