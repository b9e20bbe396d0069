using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>
/// Shows a table as a graph, in which a search may take any action that precedence left and may also walk backwards.
/// The accepting state only accepts, even where a rule that names the end of input has an item there.
/// </summary>
internal sealed class TableGraph
{
    private readonly ParseTable _table;
    private readonly GrammarSets _sets;

    // Both by state number.
    private readonly Lookahead[]?[] _reducesOn;
    private readonly Lookahead?[] _advancesOn;

    public TableGraph(ParseTable table, GrammarSets sets)
    {
        _sets = sets;
        Grammar = table.Grammar;
        States = table.States;
        Pool = new LookaheadPool(Grammar.TerminalCount);
        _table = table;
        _reducesOn = new Lookahead[]?[States.Length];
        _advancesOn = new Lookahead?[States.Length];
    }

    public Grammar Grammar { get; }

    public ParseState[] States { get; }

    public LookaheadPool Pool { get; }

    public int[] Predecessors(ParseState state) => _table.Predecessors(state.Index);

    public ParseState? Target(ParseState state, Symbol symbol)
    {
        if (state.IsAccepting) return null;
        Transition[] transitions = symbol.IsTerminal ? state.Shifts : state.Gotos;
        int index = Transition.IndexOf(transitions, symbol.Index);
        return index < 0 ? null : States[transitions[index].Target];
    }

    public Lookahead ReducesOn(ParseState state, Rule rule)
    {
        Lookahead[] sets = _reducesOn[state.Index] ??= FindReducesOn(state);
        for (int i = 0; i < sets.Length; i++)
        {
            if (state.Reductions[i].Rule == rule) return sets[i];
        }

        return Pool.None;
    }

    /// <summary>At least the terminals that begin a symbol on which the state has a transition.</summary>
    public Lookahead AdvancesOn(ParseState state)
    {
        if (_advancesOn[state.Index] is { } known) return known;
        var terminals = new TerminalSet();
        foreach (Transition step in state.Gotos) terminals.UnionWith(_sets.First(Grammar.Symbols[step.Symbol]));
        foreach (Transition shift in state.Shifts) terminals.Add(shift.Symbol);
        return _advancesOn[state.Index] = Pool.Of(terminals);
    }

    private Lookahead[] FindReducesOn(ParseState state) => Array.ConvertAll(state.Reductions, reduction =>
    {
        if (state.IsAccepting) return reduction.Rule.Index == 0 ? Pool.Any : Pool.None;
        bool isBlind = reduction.Rule == state.DefaultReduction && reduction.Lookaheads.IsEmpty;
        return isBlind ? Pool.Any : Pool.Of(reduction.Lookaheads.Except(state.Errors));
    });
}
