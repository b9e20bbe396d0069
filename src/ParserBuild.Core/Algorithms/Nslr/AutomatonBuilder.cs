using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// Finds the states breadth first, in the order of the symbols. A state is known by its kernel, and its core if it
/// has one.
/// </summary>
internal sealed class AutomatonBuilder
{
    public const int MaxExtraStates = 100_000;

    // Each state has a cell for every symbol. A move must also have room for the offset of a row among those that are filled.
    private const long MaxCells = 500_000_000;
    private const long MaxMoves = 8_000_000;

    private readonly Grammar _grammar;
    private readonly RestrictedLalr? _lalr;
    private readonly Dictionary<int[], StateDraft> _byKernel = new(IntArrayComparer.Instance);

    private readonly ItemNumbers _items;

    // By symbol: its place in the order of numbering, and the kernel that it leads to from the current state.
    private readonly int[] _rank;
    private readonly List<int>[] _successors;

    public AutomatonBuilder(Grammar grammar, RestrictedLalr? lalr)
    {
        _grammar = grammar;
        _lalr = lalr;
        _items = new ItemNumbers(grammar);
        _successors = Array.ConvertAll(grammar.Symbols, _ => new List<int>());
        _rank = new int[grammar.Symbols.Length];
        IReadOnlyList<Symbol> order = grammar.Soap?.Order ?? grammar.Symbols;
        for (int i = 0; i < order.Count; i++) _rank[order[i].Index] = i;
    }

    public List<StateDraft> States { get; } = [];

    /// <summary>False if the automaton grew too large.</summary>
    public bool Run(StateBuilder builder, StepBudget budget)
    {
        StateOf([0], core: 0);
        long moves = 0;
        for (int i = 0; i < States.Count; i++)
        {
            if (budget.IsSpent || States.Count > _items.All.Length + MaxExtraStates) return false;
            if (moves > MaxMoves || (long)States.Count * _grammar.Symbols.Length > MaxCells) return false;
            StateDraft state = States[i];
            builder.Fill(state);
            Item[] items = state.AllItems();
            Connect(state, items);
            moves += state.Shifts.Length + Math.Min(_grammar.Symbols.Length, state.Reductions.Sum(reduction => (long)reduction.Lookaheads.Count));
            int perReduction = state.IsExpanded ? _grammar.Rules.Length / 4 : _grammar.Symbols.Length / 16;
            budget.Spend(items.Length + (4L * state.Shifts.Length) + ((long)state.Reductions.Count * (perReduction + state.Reductions.Count)));
        }

        return true;
    }

    private void Connect(StateDraft state, Item[] items)
    {
        foreach (Item item in items)
        {
            if (item.Next is { } next && state.Shifted.Contains(next.Index)) _successors[next.Index].Add(_items.Of(item.Rule, item.Dot + 1));
        }

        int[] symbols = new int[state.Shifted.Count];
        int[] ranks = new int[symbols.Length];
        int[] places = new int[symbols.Length];
        int count = 0;
        foreach (int symbol in state.Shifted)
        {
            (symbols[count], ranks[count], places[count]) = (symbol, _rank[symbol], count);
            count++;
        }

        Array.Sort(ranks, places);
        state.Shifts = new Transition[count];
        foreach (int place in places)
        {
            List<int> kernel = _successors[symbols[place]];
            kernel.Sort();
            StateDraft target = StateOf([.. kernel], _lalr?.CoreAfter(state.Core, _grammar.Symbols[symbols[place]]) ?? 0);
            kernel.Clear();
            state.Shifts[place] = new Transition(symbols[place], target.Index);
        }
    }

    private StateDraft StateOf(int[] kernel, int core)
    {
        int[] key = _lalr is null ? kernel : [.. kernel, core];
        if (_byKernel.TryGetValue(key, out StateDraft? known)) return known;
        var state = new StateDraft(States.Count, _items.ToItems(kernel), core);
        States.Add(state);
        return _byKernel[key] = state;
    }
}
