using System.Runtime.CompilerServices;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// An NSLR table, with a row for each state and a column for each symbol, terminal or not. The parser starts in state
/// 0. Its lookahead is the top of the lookahead stack, or the next terminal if that stack is empty. It must not reduce
/// by default, because restrictions and exclusions work by leaving cells empty.
/// </summary>
internal sealed class NslrTable(Grammar grammar, Algorithm algorithm, NslrState[] states)
{
    public Grammar Grammar => grammar;

    /// <summary><c>nslr</c>, or <c>slr</c> or <c>lalr</c> if no state was allowed to expand.</summary>
    public Algorithm Algorithm => algorithm;

    public NslrState[] States => states;

    /// <summary>The actions and conflicts in the form that the conflict gate reads. No LR parser can run it.</summary>
    public ParseTable Actions { get; } = new(grammar, algorithm, Array.ConvertAll(states, state => state.Actions));

    /// <summary>
    /// The rules that no sentence uses, because a restriction forbids two of their symbols to be neighbours. The table
    /// may still reduce them, in states that no input reaches.
    /// </summary>
    public Rule[] RuledOut { get; init; } = [];

    /// <summary>Whether LALR(1) lookaheads spared the table a choice between actions that SLR(1) would have.</summary>
    public bool AvoidsSlrClash { get; init; }

    /// <summary>The states that shift to this one, in rising order. The first is nearest to state 0.</summary>
    public int[] Predecessors(NslrState state) => Actions.Predecessors(state.Index);

    /// <summary>A new array of the state's cells, by symbol number. A cell with a conflict holds the winner.</summary>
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
