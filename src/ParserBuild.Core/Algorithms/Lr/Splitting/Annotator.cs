using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Lr.Splitting;

/// <summary>
/// Phase 2 of IELR(1): traces each clash back through the LALR(1) automaton, for as long as the way that a state was
/// reached can change the winner.
/// </summary>
/// <remarks>
/// In the example of <see cref="IelrSplitter"/>, the state with <c>x: 'a' .</c> gets an annotation: the rule beats the
/// shift if that item has the lookahead 'a'. The tracing ends in the two states before it. There 'a' follows <c>x</c>
/// always or never, so no split could change the winner.
/// </remarks>
internal sealed class Annotator
{
    // Annotations can be exponential in the size of a kernel, so steps are counted. It takes one to look at a rule or a
    // kernel item, and this many to keep an annotation.
    private const int StepsToKeep = 100;

    private readonly LalrLookaheads _lalr;
    private readonly LookaheadFlow _flow;
    private readonly KernelLookaheads _kernels;
    private readonly List<Annotation>?[] _annotations;
    private readonly HashSet<int[]> _seen = new(IntArrayComparer.Instance);
    private readonly Stack<(LrState State, Annotation Annotation)> _pending = new();
    private readonly List<int> _scratch = [];
    private long _steps;

    private Annotator(LalrLookaheads lalr, LookaheadFlow flow)
    {
        _lalr = lalr;
        _flow = flow;
        _kernels = new KernelLookaheads(lalr);
        _annotations = new List<Annotation>?[lalr.States.Length];
    }

    /// <summary>
    /// The annotations of each state, with null for a state that has none. Null if the steps run out.
    /// </summary>
    public static List<Annotation>?[]? Annotate(
        LalrLookaheads lalr, LookaheadFlow flow, long maxSteps, CancellationToken cancel)
    {
        var annotator = new Annotator(lalr, flow);
        foreach (LrState state in lalr.States)
        {
            if (!state.IsConsistent) annotator.AnnotateClashes(state);
            while (annotator._pending.Count > 0)
            {
                cancel.ThrowIfCancellationRequested();
                if (annotator._steps > maxSteps) return null;
                (LrState later, Annotation annotation) = annotator._pending.Pop();
                annotator.AnnotatePredecessors(later, annotation);
            }
        }

        return annotator._annotations;
    }

    private void AnnotateClashes(LrState state)
    {
        TerminalSet[] lookaheads = _lalr.OfReductions[state.Index];
        foreach (int terminal in TerminalSet.InSeveral([state.Shifted, .. lookaheads]))
        {
            Rule[] rules = [.. state.Reductions.Where((_, i) => lookaheads[i].Contains(terminal))];
            Clash clash = ClashOf(_lalr.Sets.Grammar.Symbols[terminal], state.Shifted.Contains(terminal), rules);
            Add(state, new Annotation(clash, Array.ConvertAll(rules, rule => Causes(state, rule, terminal))));
        }
    }

    private static Clash ClashOf(Symbol terminal, bool hasShift, Rule[] rules)
    {
        return new Clash(terminal, hasShift, Array.ConvertAll(rules, Outcome));

        ActionKind? Outcome(Rule rule) =>
            hasShift ? ConflictResolver.Compare(rule.Precedence, terminal.Precedence) : ActionKind.Reduce;
    }

    private int[]? Causes(LrState state, Rule reduced, int terminal)
    {
        if (reduced.Right.Length > 0) return [Item.Complete(reduced).PositionIn(state.Kernel)];
        GotoFollow follow = _flow.Of(state, reduced.Left);
        if (follow.Always.Contains(terminal)) return null;
        return Array.FindAll(follow.KernelItems, item => _kernels.Of(state, item).Contains(terminal));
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
                if (annotation.Causes[i] is not { } items) continue;
                causes[i] = CausesBefore(before, state, items, annotation.Clash.Terminal.Index);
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
                Consider(before, item.Retreat().PositionIn(before.Kernel), terminal);
                continue;
            }

            GotoFollow follow = _flow.Of(before, item.Rule.Left);
            if (follow.Always.Contains(terminal)) return null;
            foreach (int source in follow.KernelItems) Consider(before, source, terminal);
        }

        return [.. _scratch];
    }

    // Keeps a kernel item as a cause if LALR(1) gives it the terminal. If not, no copy of the state can have it either.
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

        // Different clashes often split a state in the same way, so the key does not say which rules take part.
        _scratch.Clear();
        _scratch.Add(state.Index);
        _scratch.Add(annotation.Clash.Terminal.Index);
        _scratch.Add(annotation.Clash.HasShift ? 1 : 0);
        for (int i = 0; i < annotation.Causes.Length; i++)
        {
            int[]? items = annotation.Causes[i];
            if (items is { Length: 0 }) continue;
            _scratch.Add((int?)annotation.Clash.Outcomes[i] ?? -1);
            _scratch.Add(items?.Length ?? -1);
            _scratch.AddRange(items ?? []);
        }

        if (!_seen.Add([.. _scratch])) return;
        _steps += StepsToKeep;
        (_annotations[state.Index] ??= []).Add(annotation);
        _pending.Push((state, annotation));
    }
}
