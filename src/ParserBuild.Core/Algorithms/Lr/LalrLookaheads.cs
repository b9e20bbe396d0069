using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Lr;

/// <summary>LALR(1) lookaheads by DeRemer and Pennello (1982).</summary>
/// <remarks>
/// <para>
/// Each goto, a state with a nonterminal, gets the set of terminals that can follow it. The set starts with what can be
/// read right after the goto. It then takes in the sets of the gotos whose rules can end in this nonterminal, which is
/// the relation "includes". A reduction gets the sets of the gotos that it can lead to, which is "lookback".
/// </para>
/// <para>
/// Take <c>s: l '=' r | r; l: '*' r | 'i'; r: l</c>. In state 0, only <c>$end</c> can be read after <c>s</c>, and the
/// goto on <c>r</c> includes that. So in the state after <c>l</c>, the rule <c>r: l</c> is reduced only on <c>$end</c>.
/// FOLLOW(r) also has '=', which gives SLR(1) a conflict there.
/// </para>
/// </remarks>
internal sealed class LalrLookaheads
{
    private readonly LrState[] _states;
    private readonly GrammarSets _sets;

    // By state, the number of its first goto. The gotos are numbered state by state.
    private readonly int[] _firstGoto;

    // By symbol, where it leads from the state that the walks start in. This saves a search in the first step of each
    // walk, which is the only step of most.
    private readonly int[] _firstStep;

    // The states that the last walk passed: _path[i] is the one before the rule's symbol i.
    private readonly int[] _path;

    // The paper's Read sets by state, and its Follow sets by goto.
    private readonly TerminalSet[] _readable;
    private readonly TerminalSet[] _follow;

    /// <param name="states">
    /// An LR(0) automaton or one split from it. The canonical one gets canonical lookaheads.
    /// </param>
    /// <param name="mayFollow">
    /// By symbol, the terminals that restrictions allow after it; null if there are none.
    /// </param>
    public LalrLookaheads(
        LrState[] states, GrammarSets sets, DefaultReductions defaults, CancellationToken cancel, TerminalSet[]? mayFollow = null)
    {
        _states = states;
        _sets = sets;
        _firstGoto = new int[states.Length + 1];
        foreach (LrState state in states) _firstGoto[state.Index + 1] = _firstGoto[state.Index] + state.Gotos.Length;
        _firstStep = new int[sets.Grammar.Symbols.Length];
        _path = new int[sets.Grammar.Rules.Max(rule => rule.Right.Length)];
        _readable = Array.ConvertAll(states, state => state.Shifted.Copy());
        _follow = Read(mayFollow, cancel);
        CloseFollow(mayFollow, cancel);

        OfReductions = Array.ConvertAll(states, state => state.ReducesBlindly(defaults) ? [] : EmptySets(state));
        foreach (LrState state in states)
        {
            cancel.ThrowIfCancellationRequested();
            AddLookbacks(state);
        }
    }

    public LrState[] States => _states;

    public GrammarSets Sets => _sets;

    /// <summary>For each state, a set for each of its reductions; no sets for a state that reduces blindly.</summary>
    public TerminalSet[][] OfReductions { get; }

    /// <summary>The terminals that can be shifted in a state, at once or after nullable nonterminals.</summary>
    public TerminalSet Readable(int state) => _readable[state];

    /// <summary>What can follow a nonterminal on which the state has a goto.</summary>
    public TerminalSet Follow(LrState state, Symbol nonterminal) =>
        _follow[_firstGoto[state.Index] + Transition.IndexOf(state.Gotos, nonterminal.Index)];

    private static TerminalSet[] EmptySets(LrState state) => Array.ConvertAll(state.Reductions, _ => new TerminalSet());

    // What can be read after a goto depends only on the state it leads to, so "reads" is a relation between states.
    private TerminalSet[] Read(TerminalSet[]? mayFollow, CancellationToken cancel)
    {
        var reads = new Digraph(_states.Length);
        foreach (LrState state in _states)
        {
            foreach (Transition step in state.Gotos)
            {
                if (_sets.IsNullable(_sets.Grammar.Symbols[step.Symbol])) reads.Add(state.Index, step.Target);
            }
        }

        if (mayFollow is null) reads.Close(_readable, cancel);
        else reads.CloseWithin(_readable, Array.ConvertAll(_states, state => AllowedIn(state, mayFollow)), cancel);
        var read = new TerminalSet[_firstGoto[_states.Length]];
        int count = 0;
        foreach (LrState state in _states)
        {
            foreach (Transition step in state.Gotos) read[count++] = _readable[step.Target].Copy();
        }

        return read;
    }

    // No goto leads to state 0, so what it can read is never asked for.
    private static TerminalSet AllowedIn(LrState state, TerminalSet[] mayFollow) =>
        state.Index == 0 ? state.Shifted : mayFollow[state.Kernel[0].Retreat().Next!.Index];

    private void CloseFollow(TerminalSet[]? mayFollow, CancellationToken cancel)
    {
        var includes = new Digraph(_follow.Length);
        foreach (LrState state in _states)
        {
            cancel.ThrowIfCancellationRequested();
            AddIncludes(state, includes);
        }

        if (mayFollow is null)
        {
            includes.Close(_follow, cancel);
            return;
        }

        TerminalSet[] allowed = [.. _states.SelectMany(state => state.Gotos, (_, step) => mayFollow[step.Symbol])];
        includes.CloseWithin(_follow, allowed, cancel);
    }

    // "Includes": for B -> x A y with y nullable, whatever follows B also follows A. Edges join gotos, not the states
    // they lead to: joining states invents a conflict in  S: a g d | a A c | b A d | b g c;  A: B;  B: g;
    [MethodImpl(Jit.Optimize)]
    private void AddIncludes(LrState state, Digraph includes)
    {
        StartWalks(state);
        for (int g = 0; g < state.Gotos.Length; g++)
        {
            foreach (Rule rule in RulesOf(state.Gotos[g]))
            {
                Symbol[] right = rule.Right;
                if (right.Length == 0 || right[right.Length - 1].IsTerminal) continue;
                Walk(state, rule);
                for (int i = right.Length - 1; i >= 0 && !right[i].IsTerminal; i--)
                {
                    int inner = _firstGoto[_path[i]] + Transition.IndexOf(_states[_path[i]].Gotos, right[i].Index);
                    includes.Add(from: inner, to: _firstGoto[state.Index] + g);
                    if (!_sets.IsNullable(right[i])) break;
                }
            }
        }
    }

    // "Lookback" is by far the largest relation, so the rules are walked a second time in place of storing it.
    [MethodImpl(Jit.Optimize)]
    private void AddLookbacks(LrState state)
    {
        StartWalks(state);
        for (int g = 0; g < state.Gotos.Length; g++)
        {
            foreach (Rule rule in RulesOf(state.Gotos[g]))
            {
                int end = Walk(state, rule);
                TerminalSet[] sets = OfReductions[end];
                if (sets.Length == 0) continue;
                sets[IndexOf(_states[end].Reductions, rule)].UnionWith(_follow[_firstGoto[state.Index] + g]);
            }
        }
    }

    private static int IndexOf(Rule[] sorted, Rule rule)
    {
        int low = 0;
        for (int high = sorted.Length - 1; low < high;)
        {
            int middle = (low + high) >> 1;
            if (sorted[middle].Index < rule.Index) low = middle + 1;
            else high = middle;
        }

        return low;
    }

    private Rule[] RulesOf(Transition step) => _sets.Grammar.RulesOf(_sets.Grammar.Symbols[step.Symbol]);

    [MethodImpl(Jit.Optimize)]
    private void StartWalks(LrState state)
    {
        foreach (Transition step in state.Shifts) _firstStep[step.Symbol] = step.Target;
        foreach (Transition step in state.Gotos) _firstStep[step.Symbol] = step.Target;
    }

    /// <summary>Follows the right side of a rule from a state, and returns the state that reduces it.</summary>
    [MethodImpl(Jit.Optimize)]
    private int Walk(LrState start, Rule rule)
    {
        Symbol[] right = rule.Right;
        if (right.Length == 0) return start.Index;
        _path[0] = start.Index;
        int state = _firstStep[right[0].Index];
        for (int i = 1; i < right.Length; i++)
        {
            _path[i] = state;
            Transition[] steps = right[i].IsTerminal ? _states[state].Shifts : _states[state].Gotos;
            state = steps[Transition.IndexOf(steps, right[i].Index)].Target;
        }

        return state;
    }
}
