using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>
/// Tries to prove that later tokens always decide a conflict. It runs both choices side by side over every input, taking every
/// branch of other conflicts. What lies below the known part of a stack may be anything that the table allows, so the two
/// sides can read more than they really could: if they still part, that is a proof, and if not, it shows nothing.
/// </summary>
internal sealed class LookaheadProbe
{
    /// <summary>Later tokens decide, but no bound on their number was found.</summary>
    public const int Unbounded = int.MaxValue;

    // After the steps of this many full probes, each further one gets a part of its own, so that thousands of conflicts stay quick.
    private const int FullProbes = 20;

    private readonly int _fullSteps;
    private readonly ParseTable _table;
    private readonly ParseState[] _states;
    private readonly TerminalSet _everything;
    private readonly CancellationToken _cancel;
    private readonly Dictionary<(int, Stack?), Stack> _stacks = [];
    private int _mostSteps;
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

    private bool RanOut => _steps > _mostSteps;

    /// <summary>A number of tokens that is enough to choose, the conflict's own included; null if nothing was proved.</summary>
    /// <param name="first">The rule to reduce, or null for the shift.</param>
    public int? TokensNeeded(ParseState state, Symbol terminal, Rule? first, Rule second)
    {
        _spent += _steps;
        _mostSteps = _spent < (long)FullProbes * _fullSteps ? _fullSteps : _fullSteps / FullProbes;
        _steps = 0;
        _stacks.Clear();
        Stack start = Push(state.Index, null);
        TerminalSet only = [terminal.Index];

        HashSet<(Stack, Stack)> pairs = [];
        Pair(first is null ? Shifts([new(start, only)]) : Moves(Reduce(start, first), only), Moves(Reduce(start, second), only), pairs);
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
                if (left == right || _states[left.State].IsAccepting || _states[right.State].IsAccepting || RanOut) return null;
                Pair(left.Moves ??= Moves([left], _everything), right.Moves ??= Moves([right], _everything), next);
            }

            pairs = next;
        }

        return null;
    }

    private void Pair(ILookup<int, Stack> left, ILookup<int, Stack> right, HashSet<(Stack, Stack)> pairs)
    {
        _steps += left.Count;
        foreach ((Stack, Stack) pair in left.SelectMany(moves => moves.SelectMany(one => right[moves.Key].Select(other => (one, other)))))
        {
            if (_steps++ > _mostSteps) return;
            pairs.Add(pair);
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
                TerminalSet allowed = reduction.Lookaheads.IsEmpty && reduction.Rule == state.ListedDefault ? ahead : ahead.Intersect(reduction.Lookaheads);
                if (allowed.IsEmpty) continue;
                foreach (Stack reduced in Reduce(stack, reduction.Rule)) pending.Enqueue((reduced, allowed));
            }
        }

        return Shifts(reached);
    }

    private ILookup<int, Stack> Shifts(IEnumerable<KeyValuePair<Stack, TerminalSet>> stacks) =>
        stacks.TakeWhile(_ => !RanOut)
            .SelectMany(entry => _states[entry.Key.State].Shifts.Where(shift => entry.Value.Contains(shift.Symbol)).Select(shift => (shift.Symbol, Stack: Push(shift.Target, entry.Key))))
            .ToLookup(move => move.Symbol, move => move.Stack);

    private List<Stack> Reduce(Stack stack, Rule rule)
    {
        int length = rule.Right.Length;
        for (; length > 0 && stack.Below is not null; length--) stack = stack.Below;
        List<Stack> exposed = [stack];
        for (; length > 0 && !RanOut; length--) exposed = [.. exposed.SelectMany(bottom => _table.Predecessors(bottom.State)).Distinct().Select(state => Push(state, null))];

        List<Stack> reduced = [];
        foreach (Stack below in exposed)
        {
            Transition[] gotos = _states[below.State].Gotos;
            if (Transition.IndexOf(gotos, rule.Left.Index) is >= 0 and var found) reduced.Add(Push(gotos[found].Target, below));
        }

        return reduced;
    }

    private Stack Push(int state, Stack? below)
    {
        _steps++;
        return _stacks.TryGetValue((state, below), out Stack? stack) ? stack : _stacks[(state, below)] = new Stack(state, below);
    }

    /// <summary>The known top of a parser's stack. Equal stacks are one object.</summary>
    private sealed class Stack(int state, Stack? below)
    {
        public int State => state;

        public Stack? Below => below;

        public ILookup<int, Stack>? Moves { get; set; }
    }
}
