using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Lr;

/// <summary>
/// Tries to prove that later tokens always decide a conflict. It takes both choices, and then runs the two parsers side
/// by side over every input, taking every branch of other conflicts. The proof is done when no token suits both.
/// </summary>
/// <remarks>
/// In <c>s: a 'x' 'y' | 'n' 'x' 'z'; a: 'n'</c>, both parsers can read the 'x' after an 'n'. Then one needs 'y' and the
/// other 'z', so 2 tokens decide. Below the known part of a stack the probe allows any state that the table does, so
/// its parsers can read more than real ones. That keeps a proof sound, but it means that a failure shows nothing.
/// </remarks>
internal sealed class LookaheadProbe
{
    /// <summary>Later tokens decide, but no bound on their number was found.</summary>
    public const int Unbounded = int.MaxValue;

    // Once this many probes' worth of steps is spent, each further probe gets only this fraction of its steps.
    // That keeps a grammar with thousands of conflicts quick.
    private const int FullProbes = 20;

    private readonly int _fullSteps;
    private readonly ParseTable _table;
    private readonly ParseState[] _states;
    private readonly TerminalSet _everything;
    private readonly CancellationToken _cancel;
    private readonly Dictionary<(int, Stack?), Stack> _stacks = [];
    private int _maxSteps;
    private int _steps;
    private long _spent;

    public LookaheadProbe(ParseTable table, int maxSteps, CancellationToken cancel)
    {
        _fullSteps = maxSteps;
        _table = table;
        _states = table.States;
        _cancel = cancel;
        _everything = [.. Enumerable.Range(0, table.Grammar.TerminalCount)];
    }

    private bool RanOut => _steps > _maxSteps;

    /// <summary>
    /// How many tokens are enough to choose, the conflict's own included; null if nothing was proved.
    /// </summary>
    /// <param name="first">The rule to reduce, or null for the shift.</param>
    public int? TokensNeeded(ParseState state, Symbol terminal, Rule? first, Rule second)
    {
        _spent += _steps;
        _maxSteps = _spent < (long)FullProbes * _fullSteps ? _fullSteps : _fullSteps / FullProbes;
        _steps = 0;
        _stacks.Clear();
        Stack start = Push(state.Index, null);
        TerminalSet only = [terminal.Index];

        ILookup<int, Stack> firstMoves = first is null ? Shifts([new(start, only)]) : Moves(Reduce(start, first), only);
        HashSet<(Stack, Stack)> pairs = [];
        AddPairs(firstMoves, Moves(Reduce(start, second), only), pairs);
        HashSet<(Stack, Stack)> seen = [];
        for (int tokens = 1; !RanOut; tokens++)
        {
            _cancel.ThrowIfCancellationRequested();
            if (pairs.Count == 0) return tokens;
            if (pairs.IsSubsetOf(seen)) return Unbounded;
            seen.UnionWith(pairs);

            HashSet<(Stack, Stack)> next = [];
            foreach ((Stack left, Stack right) in pairs)
            {
                if (left == right || Accepts(left) || Accepts(right) || RanOut) return null;
                AddPairs(MovesFrom(left), MovesFrom(right), next);
            }

            pairs = next;
        }

        return null;
    }

    private bool Accepts(Stack stack) => _states[stack.State].IsAccepting;

    private ILookup<int, Stack> MovesFrom(Stack stack) => stack.Moves ??= Moves([stack], _everything);

    /// <summary>Adds each pair of stacks that the two parsers reach by the same terminal.</summary>
    private void AddPairs(ILookup<int, Stack> left, ILookup<int, Stack> right, HashSet<(Stack, Stack)> pairs)
    {
        _steps += left.Count;
        foreach (IGrouping<int, Stack> moves in left)
        {
            foreach (Stack one in moves)
            {
                foreach (Stack other in right[moves.Key])
                {
                    if (_steps++ > _maxSteps) return;
                    pairs.Add((one, other));
                }
            }
        }
    }

    /// <summary>By terminal, the stacks after any reductions on it and its shift.</summary>
    private ILookup<int, Stack> Moves(List<Stack> starts, TerminalSet terminals)
    {
        Dictionary<Stack, TerminalSet> reached = [];
        var pending = new Queue<(Stack, TerminalSet)>(starts.Select(start => (start, terminals)));
        while (pending.Count > 0 && !RanOut)
        {
            _steps++;
            (Stack stack, TerminalSet ahead) = pending.Dequeue();
            if (!reached.TryGetValue(stack, out TerminalSet? known)) reached[stack] = known = new TerminalSet();
            ahead = ahead.Except(known);
            known.UnionWith(ahead);
            ParseState state = _states[stack.State];
            foreach (Reduction reduction in state.Reductions)
            {
                bool isBlind = reduction.Lookaheads.IsEmpty && reduction.Rule == state.ListedDefault;
                TerminalSet allowed = isBlind ? ahead : ahead.Intersect(reduction.Lookaheads);
                if (allowed.IsEmpty) continue;
                foreach (Stack reduced in Reduce(stack, reduction.Rule)) pending.Enqueue((reduced, allowed));
            }
        }

        return Shifts(reached);
    }

    /// <summary>By terminal, the stacks after its shift.</summary>
    /// <param name="stacks">Each with the terminals that may come next.</param>
    private ILookup<int, Stack> Shifts(IEnumerable<KeyValuePair<Stack, TerminalSet>> stacks)
    {
        List<(int Terminal, Stack Stack)> moves = [];
        foreach (KeyValuePair<Stack, TerminalSet> entry in stacks)
        {
            if (RanOut) break;
            foreach (Transition shift in _states[entry.Key.State].Shifts)
            {
                if (entry.Value.Contains(shift.Symbol)) moves.Add((shift.Symbol, Push(shift.Target, entry.Key)));
            }
        }

        return moves.ToLookup(move => move.Terminal, move => move.Stack);
    }

    private List<Stack> Reduce(Stack stack, Rule rule)
    {
        int length = rule.Right.Length;
        for (; length > 0 && stack.Below is not null; length--) stack = stack.Below;

        // Where the rule is longer than the known stack, any state that leads to its bottom may lie below.
        List<Stack> exposed = [stack];
        for (; length > 0 && !RanOut; length--)
        {
            IEnumerable<int> earlier = exposed.SelectMany(bottom => _table.Predecessors(bottom.State)).Distinct();
            exposed = [.. earlier.Select(state => Push(state, null))];
        }

        List<Stack> reduced = [];
        foreach (Stack below in exposed)
        {
            Transition[] gotos = _states[below.State].Gotos;
            int found = Transition.IndexOf(gotos, rule.Left.Index);
            if (found >= 0) reduced.Add(Push(gotos[found].Target, below));
        }

        return reduced;
    }

    private Stack Push(int state, Stack? below)
    {
        _steps++;
        if (_stacks.TryGetValue((state, below), out Stack? known)) return known;
        return _stacks[(state, below)] = new Stack(state, below);
    }

    /// <summary>The known top of a parser's stack. Equal stacks are one object.</summary>
    private sealed class Stack(int state, Stack? below)
    {
        public int State => state;

        public Stack? Below => below;

        public ILookup<int, Stack>? Moves { get; set; }
    }
}
