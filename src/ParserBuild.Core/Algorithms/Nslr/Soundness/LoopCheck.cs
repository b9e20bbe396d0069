using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr.Soundness;

/// <summary>Checks that the way conflicts were settled does not make the parser loop.</summary>
/// <remarks>
/// <see cref="DeclarationChecks"/> has refused cycles, so a parser that never reads on must be piling up empty
/// reductions. This check runs the table from each such reduction, and watches the stacks grow. Take
/// <c>s: a s 'x' | b 'y'; a: %empty; b: %empty</c> under <c>slr</c>. The rule for a wins the conflict on <c>'y'</c>,
/// and shifting a leads to a state with the same conflict, so the parser would reduce a for ever.
/// </remarks>
internal sealed class LoopCheck(NslrTable table, Refusals refusals)
{
    private const int MaxStepsOnOneLookahead = 100_000;

    private readonly Grammar _grammar = table.Grammar;
    private readonly Cell[]?[] _rows = new Cell[]?[table.States.Length];

    public void Run(CancellationToken cancel)
    {
        if (table.Actions.ConflictCount + table.Actions.ResolvedByPrecedence == 0) return;
        foreach (NslrState state in table.States)
        {
            foreach (Reduction reduction in state.Actions.Reductions)
            {
                if (reduction.Rule.Right.Length > 0) continue;
                foreach (int lookahead in reduction.Wins)
                {
                    cancel.ThrowIfCancellationRequested();
                    if (!PilesUp(state.Index, lookahead)) continue;
                    Refuse(state, reduction.Rule, _grammar.Symbols[lookahead]);
                    return;
                }
            }
        }
    }

    /// <summary>
    /// Runs the parser until it shifts the lookahead, fails, or pops the state that it started in. Returns true if,
    /// before that, its stacks hold more entries than there are states and symbols.
    /// </summary>
    private bool PilesUp(int state, int lookahead)
    {
        int maxSteps = MaxStepsOnOneLookahead + (4 * _rows.Length);
        int maxEntries = _rows.Length + _grammar.Symbols.Length;
        List<int> states = [state];
        Stack<int> lookaheads = new([lookahead]);
        for (int step = 0; step < maxSteps && lookaheads.Count > 0; step++)
        {
            if (states.Count + lookaheads.Count > maxEntries) return true;
            Cell cell = RowOf(states[states.Count - 1])[lookaheads.Peek()];
            if (cell.Kind == CellKind.Shift)
            {
                states.Add(cell.Operand);
                lookaheads.Pop();
                continue;
            }

            if (cell.Kind != CellKind.Reduce) return false;
            Rule rule = _grammar.Rules[cell.Operand];
            if (rule.Right.Length >= states.Count) return false;
            states.RemoveRange(states.Count - rule.Right.Length, rule.Right.Length);
            lookaheads.Push(rule.Left.Index);
        }

        return false;
    }

    private Cell[] RowOf(int state) => _rows[state] ??= table.Row(state);

    private void Refuse(NslrState state, Rule rule, Symbol lookahead) => refusals.Add(
        Codes.SettlementLoops,
        rule.Span,
        $"The way that conflicts are settled would make the parser reduce \"{rule}\" before {lookahead}, "
            + "and go on reducing empty rules for ever.",
        $"Remove the conflicts in which {rule.Left} takes part: "
            + "neither approval nor precedence can settle them this way.",
        refusals.InState(state.Index, new Item(rule, 0)));
}
