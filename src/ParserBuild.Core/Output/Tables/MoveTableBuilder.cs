using System.Runtime.CompilerServices;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables;

/// <summary>
/// Turns a table into moves. A state that can only reduce a rule that is not empty never stays on the stack,
/// so it is left out, and each move into it reduces at once.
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

            // The loop watches for endless reductions only where it enters a state.
            bool canFuse = state.DefaultReduction?.Right.Length > (hasUnitCycle ? 1 : 0);
            (state.NeedsLookahead ? reading : canFuse ? fused : notReading).Add(state);
        }

        // By state of the listing. 0 for the state that accepts, which no parser enters.
        var moveInto = new int[table.States.Length];
        List<ParseState> kept = [.. reading, .. notReading];
        int stateCount = kept.Count + 1;
        for (int i = 0; i < kept.Count; i++) moveInto[kept[i].Index] = i + 1;
        foreach (ParseState state in fused) moveInto[state.Index] = stateCount + state.DefaultReduction!.Index;

        var moves = new MoveTable(grammar, new SparseRow[stateCount], new SparseRow[stateCount], new int[stateCount])
        {
            StartState = moveInto[0],
            FirstStateWithoutLookahead = reading.Count + 1,
            AcceptingState = kept.FindIndex(state => state.Shifts is [{ Symbol: 0 } end, ..] && moveInto[end.Target] == 0) + 1,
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

    private static bool UnitRulesCycle(Grammar grammar)
    {
        // Kahn's topological sort: what it cannot take away lies on a cycle or behind one.
        Rule[] units = Array.FindAll(grammar.Rules, rule => rule.Right.Length == 1);
        var uses = new int[grammar.Symbols.Length];
        foreach (Rule rule in units) uses[rule.Right[0].Index]++;
        var unused = new Stack<Symbol>(grammar.Nonterminals.Where(symbol => uses[symbol.Index] == 0));
        int left = units.Length;
        while (unused.Count > 0)
        {
            foreach (Rule rule in grammar.RulesOf(unused.Pop()))
            {
                if (rule.Right.Length != 1) continue;
                left--;
                if (--uses[rule.Right[0].Index] == 0) unused.Push(rule.Right[0]);
            }
        }

        return left > 0;
    }

    [MethodImpl(Jit.Optimize)]
    private static void Fill(MoveTable moves, ParseState state, int[] moveInto, ParseAction[] actions)
    {
        int number = moveInto[state.Index];
        int firstReduction = moves.StateCount + moves.RuleCount;
        moves.Defaults[number] = state.DefaultReduction is { } rule ? firstReduction + rule.Index : 0;

        SparseRow row = moves.OnTerminals[number] = new SparseRow(state.CopyActions(actions));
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

        row = moves.OnNonterminals[number] = new SparseRow(state.Gotos.Length);
        for (int i = 0; i < row.Count; i++)
        {
            row.Columns[i] = state.Gotos[i].Symbol - moves.Grammar.TerminalCount;
            row.Values[i] = moveInto[state.Gotos[i].Target];
        }
    }
}
