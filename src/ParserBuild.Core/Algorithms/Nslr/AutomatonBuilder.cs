using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// Finds the states breadth first. <see cref="StateBuilder"/> fills each state, and this class links it to its
/// successors. Two states are the same if they have the same kernel and, under <c>lalr</c>, the same LR(0) state.
/// </summary>
internal sealed class AutomatonBuilder
{
    public const int MaxExtraStates = 100_000;

    // Each state has a cell for every symbol, and a move is a cell that is not empty. The moves are limited because
    // the offset of a packed row must fit in the operand of a move.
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
        IReadOnlyList<Symbol> order = SoapConventions.SuccessorOrder(grammar);
        for (int i = 0; i < order.Count; i++) _rank[order[i].Index] = i;
    }

    public List<StateDraft> States { get; } = [];

    /// <summary>Fills <see cref="States"/>. Returns false if the automaton grows too large.</summary>
    public bool Run(StateBuilder builder, StepBudget budget)
    {
        StateOf([0], core: 0);
        long moves = 0;
        for (int i = 0; i < States.Count; i++)
        {
            if (budget.IsSpent || IsTooLarge(moves)) return false;
            StateDraft state = States[i];
            builder.Fill(state);
            Item[] items = state.AllItems();
            Connect(state, items);
            moves += CountMoves(state);
            budget.Spend(EstimateSteps(state, items.Length));
        }

        return true;
    }

    private bool IsTooLarge(long moves) =>
        States.Count > _items.All.Length + MaxExtraStates
        || moves > MaxMoves
        || (long)States.Count * _grammar.Symbols.Length > MaxCells;

    private long CountMoves(StateDraft state)
    {
        long lookaheads = state.Reductions.Sum(reduction => (long)reduction.Lookaheads.Count);
        return state.Shifts.Length + Math.Min(_grammar.Symbols.Length, lookaheads);
    }

    /// <summary>The work that a state took. Expansion searches the rules once for each reduction.</summary>
    private long EstimateSteps(StateDraft state, int itemCount)
    {
        long reductions = state.Reductions.Count;
        int perReduction = state.IsExpanded ? _grammar.Rules.Length / 4 : _grammar.Symbols.Length / 16;
        return itemCount + (4L * state.Shifts.Length) + (reductions * (perReduction + reductions));
    }

    /// <summary>
    /// Gives the state its shifts. They are stored in the order of their symbols, but new states are numbered in the
    /// order of <see cref="_rank"/>.
    /// </summary>
    private void Connect(StateDraft state, Item[] items)
    {
        foreach (Item item in items)
        {
            if (item.Next is not { } next || !state.Shifted.Contains(next.Index)) continue;
            _successors[next.Index].Add(_items.Of(item.Rule, item.Dot + 1));
        }

        int[] symbols = new int[state.Shifted.Count];
        int[] ranks = new int[symbols.Length];
        int[] places = new int[symbols.Length];
        int count = 0;
        foreach (int symbol in state.Shifted)
        {
            symbols[count] = symbol;
            ranks[count] = _rank[symbol];
            places[count] = count;
            count++;
        }

        Array.Sort(ranks, places);
        state.Shifts = new Transition[count];
        foreach (int place in places)
        {
            state.Shifts[place] = new Transition(symbols[place], TakeSuccessor(state, symbols[place]).Index);
        }
    }

    /// <summary>Turns the items collected for a symbol into a state, and empties their list for the next use.</summary>
    private StateDraft TakeSuccessor(StateDraft state, int symbol)
    {
        List<int> kernel = _successors[symbol];
        kernel.Sort();
        int core = _lalr?.CoreAfter(state.Core, _grammar.Symbols[symbol]) ?? 0;
        StateDraft successor = StateOf([.. kernel], core);
        kernel.Clear();
        return successor;
    }

    private StateDraft StateOf(int[] kernel, int core)
    {
        int[] key = _lalr is null ? kernel : [.. kernel, core];
        if (_byKernel.TryGetValue(key, out StateDraft? known)) return known;
        var state = new StateDraft(States.Count, _items.ToItems(kernel), core);
        States.Add(state);
        _byKernel.Add(key, state);
        return state;
    }
}
