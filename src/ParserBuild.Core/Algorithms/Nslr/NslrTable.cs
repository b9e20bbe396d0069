using System.Runtime.CompilerServices;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// The table of a two-stack parser (Salomon 1989): states by symbols, terminals and nonterminals alike. The parser starts
/// in state 0 and looks at the top of its lookahead stack, or at the input if that is empty. It must not reduce by default:
/// restrictions and exclusions work by leaving cells empty.
/// </summary>
internal sealed class NslrTable(Grammar grammar, Algorithm algorithm, NslrState[] states)
{
    public Grammar Grammar => grammar;

    /// <summary><c>nslr</c>, or <c>slr</c> or <c>lalr</c> if no state was allowed to expand.</summary>
    public Algorithm Algorithm => algorithm;

    public NslrState[] States => states;

    /// <summary>The states' actions and conflicts in the form that the conflict gate reads. An LR parser cannot run it.</summary>
    public ParseTable Actions { get; } = new(grammar, algorithm, Array.ConvertAll(states, state => state.Actions));

    /// <summary>Rules in which restrictions keep two neighbours apart. The table may reduce them, in states that no input reaches.</summary>
    public Rule[] RuledOut { get; init; } = [];

    /// <summary>Under <c>lalr</c>: whether SLR(1) would have a further clash, for precedence or the conflict gate to settle.</summary>
    public bool AvoidsSlrClash { get; init; }

    /// <summary>The states that shift into one, in rising order. The first is on a shortest path from state 0.</summary>
    public int[] Predecessors(NslrState state) => Actions.Predecessors(state.Index);

    /// <summary>A new array of the state's cells, by symbol number. Of a conflict it holds the winner.</summary>
    [MethodImpl(Jit.Optimize)]
    public Cell[] Row(int state)
    {
        var row = new Cell[grammar.Symbols.Length];
        ParseState actions = states[state].Actions;
        foreach (Transition shift in actions.Shifts)
        {
            bool accepts = states[shift.Target].Kernel[0] is { Rule.Index: 0, Next: null };
            row[shift.Symbol] = new Cell(accepts ? CellKind.Accept : CellKind.Shift, shift.Target);
        }

        foreach (Reduction reduction in actions.Reductions)
        {
            foreach (int symbol in reduction.Wins) row[symbol] = new Cell(CellKind.Reduce, reduction.Rule.Index);
        }

        return row;
    }
}
