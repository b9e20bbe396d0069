using System.Runtime.CompilerServices;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables;

/// <summary>
/// Turns an LR table into moves. A state that can only reduce a rule that is not empty never stays on the stack, so it
/// is left out, and each move into it is fused with that reduction. With <c>term: '(' sum ')'</c>, the move on
/// <c>')'</c> pushes the token and reduces the rule, and there is no state for <c>term: '(' sum ')' .</c>
/// </summary>
internal static class MoveTableBuilder
{
    public static MoveTable Build(ParseTable table, CancellationToken cancel)
    {
        Grammar grammar = table.Grammar;
        bool hasUnitCycle = UnitRulesCycle(grammar);
        List<ParseState> reading = [];
        List<ParseState> notReading = [];
        List<ParseState> fused = [];
        foreach (ParseState state in table.States)
        {
            if (state.IsAccepting) continue;

            // The runtime notices endless reductions only as it enters a state, so a cycle of unit rules keeps its states.
            bool canFuse = state.DefaultReduction?.Right.Length > (hasUnitCycle ? 1 : 0);
            if (state.NeedsLookahead) reading.Add(state);
            else if (canFuse) fused.Add(state);
            else notReading.Add(state);
        }

        // The move that enters each state of the listing. It stays 0 for the final state, which no parser enters.
        var moveInto = new int[table.States.Length];
        List<ParseState> kept = [.. reading, .. notReading];
        int stateCount = kept.Count + 1;
        for (int i = 0; i < kept.Count; i++) moveInto[kept[i].Index] = i + 1;
        foreach (ParseState state in fused) moveInto[state.Index] = stateCount + state.DefaultReduction!.Index;

        var moves = new MoveTable(grammar, new SparseRow[stateCount], new SparseRow[stateCount], new int[stateCount])
        {
            StartState = moveInto[0],
            FirstStateWithoutLookahead = reading.Count + 1,
            AcceptingState = kept.FindIndex(state => ShiftsIntoFinalState(state, moveInto)) + 1,
            HasUnitCycle = hasUnitCycle,
        };
        moves.OnTerminals[0] = moves.OnNonterminals[0] = SparseRow.Empty;
        var actions = new ParseAction[grammar.TerminalCount];
        foreach (ParseState state in kept)
        {
            cancel.ThrowIfCancellationRequested();
            Fill(moves, state, moveInto, actions);
        }

        return moves;
    }

    private static bool ShiftsIntoFinalState(ParseState state, int[] moveInto) =>
        state.Shifts is [{ Symbol: 0 } end, ..] && moveInto[end.Target] == 0;

    private static bool UnitRulesCycle(Grammar grammar)
    {
        // Kahn's topological sort: what it cannot take away lies on a cycle or behind one.
        Rule[] units = Array.FindAll(grammar.Rules, rule => rule.Right.Length == 1);
        var uses = new int[grammar.Symbols.Length];
        foreach (Rule rule in units) uses[rule.Right[0].Index]++;
        var unused = new Stack<Symbol>(grammar.Nonterminals.Where(symbol => uses[symbol.Index] == 0));
        int remaining = units.Length;
        while (unused.Count > 0)
        {
            foreach (Rule rule in grammar.RulesOf(unused.Pop()))
            {
                if (rule.Right.Length != 1) continue;
                remaining--;
                if (--uses[rule.Right[0].Index] == 0) unused.Push(rule.Right[0]);
            }
        }

        return remaining > 0;
    }

    [MethodImpl(Jit.Optimize)]
    private static void Fill(MoveTable moves, ParseState state, int[] moveInto, ParseAction[] actions)
    {
        int number = moveInto[state.Index];
        int firstReduction = moves.FirstReduction;
        moves.Defaults[number] = state.DefaultReduction is { } rule ? firstReduction + rule.Index : 0;

        var row = new SparseRow(state.CopyActions(actions));
        moves.OnTerminals[number] = row;
        for (int i = 0; i < row.Count; i++)
        {
            ParseAction action = actions[i];
            row.Columns[i] = action.Terminal;
            row.Values[i] = action.Kind switch
            {
                ActionKind.Shift => moveInto[action.Operand],
                ActionKind.Reduce => firstReduction + action.Operand,
                _ => 0,
            };
        }

        row = new SparseRow(state.Gotos.Length);
        moves.OnNonterminals[number] = row;
        for (int i = 0; i < row.Count; i++)
        {
            row.Columns[i] = state.Gotos[i].Symbol - moves.Grammar.TerminalCount;
            row.Values[i] = moveInto[state.Gotos[i].Target];
        }
    }
}
