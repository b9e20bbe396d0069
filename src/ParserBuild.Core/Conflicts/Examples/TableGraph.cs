using System.Runtime.CompilerServices;
using ParserBuild.Core.Analysis;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lr;

namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>A table as a parser that may take any action that precedence left, and may also walk backwards.</summary>
internal sealed class TableGraph
{
    private readonly GrammarSets _sets;

    // All by state number.
    private readonly int[][] _predecessors;
    private readonly Lookahead[]?[] _reducesOn;
    private readonly Lookahead?[] _advancesOn;

    public TableGraph(ParseTable table, GrammarSets sets)
    {
        _sets = sets;
        Grammar = table.Grammar;
        States = table.States;
        Pool = new LookaheadPool(Grammar.TerminalCount);
        _predecessors = FindPredecessors(States);
        _reducesOn = new Lookahead[]?[States.Length];
        _advancesOn = new Lookahead?[States.Length];
    }

    public Grammar Grammar { get; }

    public ParseState[] States { get; }

    public LookaheadPool Pool { get; }

    /// <summary>The symbol on which a state is entered; null for the first state.</summary>
    public static Symbol? EntrySymbol(ParseState state) => state.Kernel[0] is { Dot: > 0 } item ? item.Rule.Right[item.Dot - 1] : null;

    public int[] Predecessors(ParseState state) => _predecessors[state.Index];

    public ParseState? Target(ParseState state, Symbol symbol)
    {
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
        bool isBlind = reduction.Rule == state.DefaultReduction && (state.IsAccepting || reduction.Lookaheads.IsEmpty);
        return isBlind ? Pool.Any : Pool.Of(reduction.Lookaheads.Except(state.Errors));
    });

    [MethodImpl(Jit.Optimize)]
    private static int[][] FindPredecessors(ParseState[] states)
    {
        var counts = new int[states.Length];
        foreach (ParseState state in states)
        {
            foreach (Transition shift in state.Shifts) counts[shift.Target]++;
            foreach (Transition step in state.Gotos) counts[step.Target]++;
        }

        int[][] predecessors = Array.ConvertAll(counts, count => new int[count]);
        for (int i = states.Length - 1; i >= 0; i--)
        {
            foreach (Transition shift in states[i].Shifts) predecessors[shift.Target][--counts[shift.Target]] = i;
            foreach (Transition step in states[i].Gotos) predecessors[step.Target][--counts[step.Target]] = i;
        }

        return predecessors;
    }
}
