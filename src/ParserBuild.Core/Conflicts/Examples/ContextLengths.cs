using System.Runtime.CompilerServices;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>
/// The fewest symbols that a sentence needs around an item: all before its dot, and all after its rule. A nullable
/// symbol counts for nothing, and any other for one. Lookaheads are ignored, so these are lower bounds, which steer
/// the search. With <c>s: 'p' e ';'</c>, the item <c>e: e . '+' e</c> needs 4: <c>'p' e</c> before and <c>';' $end</c>
/// after.
/// </summary>
internal sealed class ContextLengths
{
    /// <summary>Longer than any sentence, and small enough that a few can be added.</summary>
    public const int Unreachable = int.MaxValue / 8;

    private readonly Grammar _grammar;
    private readonly GrammarSets _sets;
    private readonly int[]?[] _tails;
    private readonly LeftCorner[]?[] _leftCorners;
    private readonly int[][] _shortest;

    public ContextLengths(ParseState[] states, GrammarSets sets, CancellationToken cancel)
    {
        _grammar = sets.Grammar;
        _sets = sets;
        _tails = new int[]?[_grammar.Rules.Length];
        _leftCorners = new LeftCorner[]?[_grammar.Symbols.Length];
        _shortest = Array.ConvertAll(states, state => Unknown(state.Kernel.Length));
        _shortest[0][0] = 0;
        Spread(states, cancel);
    }

    /// <summary>For each kernel item of a state, over all the ways to reach it.</summary>
    public int[] Shortest(ParseState state) => _shortest[state.Index];

    /// <summary>The fewest symbols that the part of a rule from <paramref name="dot"/> on derives.</summary>
    [MethodImpl(Jit.Optimize)]
    public int Tail(Rule rule, int dot)
    {
        if (_tails[rule.Index] is not { } tails)
        {
            tails = new int[rule.Right.Length + 1];
            for (int i = rule.Right.Length - 1; i >= 0; i--) tails[i] = tails[i + 1] + LengthOf(rule.Right[i]);
            _tails[rule.Index] = tails;
        }

        return tails[dot];
    }

    /// <summary>
    /// From the lengths around a state's kernel items, those around the nonterminal of each of its gotos.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public int[] AroundGotos(ParseState state, int[] kernel)
    {
        int[] gotos = Unknown(state.Gotos.Length);
        for (int i = 0; i < kernel.Length; i++)
        {
            Item item = state.Kernel[i];
            if (item.Next is not { IsTerminal: false } next) continue;
            int around = kernel[i] + Tail(item.Rule, item.Dot + 1);
            foreach (LeftCorner corner in _leftCorners[next.Index] ??= FindLeftCorners(next))
            {
                int index = Transition.IndexOf(state.Gotos, corner.Symbol);
                gotos[index] = Math.Min(gotos[index], around + corner.Tail);
            }
        }

        return gotos;
    }

    /// <summary>
    /// The length around a kernel item of a state that <paramref name="from"/> leads to, without the symbol between
    /// them.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static int Inherited(Item item, ParseState from, int[] kernel, int[] gotos) => item.ComesFromClosure
        ? gotos[Transition.IndexOf(from.Gotos, item.Rule.Left.Index)]
        : kernel[item.Retreat().PositionIn(from.Kernel)];

    private static int[] Unknown(int count)
    {
        var lengths = new int[count];
        for (int i = 0; i < count; i++) lengths[i] = Unreachable;
        return lengths;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LengthOf(Symbol symbol) => _sets.IsNullable(symbol) ? 0 : 1;

    /// <summary>Passes the lengths on from state 0 along the transitions, until none gets shorter.</summary>
    [MethodImpl(Jit.Optimize)]
    private void Spread(ParseState[] states, CancellationToken cancel)
    {
        var queue = new Queue<ParseState>();
        var isQueued = new bool[states.Length];
        queue.Enqueue(states[0]);
        while (queue.Count > 0)
        {
            cancel.ThrowIfCancellationRequested();
            ParseState state = queue.Dequeue();
            isQueued[state.Index] = false;
            int[] kernel = _shortest[state.Index];
            int[] gotos = AroundGotos(state, kernel);
            for (int i = 0; i < state.Shifts.Length + state.Gotos.Length; i++)
            {
                Transition step = i < state.Shifts.Length ? state.Shifts[i] : state.Gotos[i - state.Shifts.Length];
                int width = LengthOf(_grammar.Symbols[step.Symbol]);
                int[] known = _shortest[step.Target];
                for (int k = 0; k < known.Length; k++)
                {
                    int length = Inherited(states[step.Target].Kernel[k], state, kernel, gotos) + width;
                    if (length >= known[k]) continue;
                    known[k] = length;
                    if (!isQueued[step.Target]) queue.Enqueue(states[step.Target]);
                    isQueued[step.Target] = true;
                }
            }
        }
    }

    /// <summary>The nonterminals that can stand first in <paramref name="root"/>, itself included.</summary>
    private LeftCorner[] FindLeftCorners(Symbol root)
    {
        Dictionary<int, int> tails = new() { [root.Index] = 0 };
        var queue = new Queue<Symbol>();
        queue.Enqueue(root);
        while (queue.Count > 0)
        {
            foreach (Rule rule in _grammar.RulesOf(queue.Dequeue()))
            {
                if (rule.Right.Length == 0 || rule.Right[0].IsTerminal) continue;
                int tail = tails[rule.Left.Index] + Tail(rule, 1);
                if (tails.TryGetValue(rule.Right[0].Index, out int known) && known <= tail) continue;
                tails[rule.Right[0].Index] = tail;
                queue.Enqueue(rule.Right[0]);
            }
        }

        var corners = new LeftCorner[tails.Count];
        int count = 0;
        foreach (KeyValuePair<int, int> pair in tails) corners[count++] = new LeftCorner(pair.Key, pair.Value);
        return corners;
    }

    /// <param name="Tail">The fewest symbols after it.</param>
    private readonly record struct LeftCorner(int Symbol, int Tail);
}
