using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr.Soundness;

/// <summary>
/// The thesis allows no conflict. Here precedence or approval may settle one, which drops an action. As in yacc, that may make
/// the parser reject more. It must not make it accept more, as it would by dropping the parse of an excluded word, nor loop.
/// </summary>
internal sealed class SettlementChecks(NslrTable table, Descendants descendants, Refusals refusals)
{
    private const int MaxStepsOnOneLookahead = 100_000;

    private readonly Grammar _grammar = table.Grammar;
    private readonly Cell[]?[] _rows = new Cell[]?[table.States.Length];

    /// <summary>The exclusion that fails if the conflict stands; null if none does.</summary>
    public static Exclusion? Endangered(Grammar grammar, Descendants descendants, NslrState state, Conflict conflict)
    {
        bool firstWins = !conflict.HasShift && !state.Actions.Errors.Contains(conflict.Terminal.Index);
        return conflict.Rules.Skip(firstWins ? 1 : 0).Select(rule => Needing(grammar, descendants, rule)).FirstOrDefault(found => found is not null);
    }

    public void Run(CancellationToken cancel)
    {
        foreach (NslrState state in _grammar.Exclusions.Count == 0 ? [] : table.States)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (Resolution resolution in state.Actions.Resolutions) CheckPrecedence(state, resolution);
            foreach (Conflict conflict in state.Actions.Conflicts) CheckNotCrossed(state, conflict);
        }

        ParseTable actions = table.Actions;
        if (actions.ConflictCount + actions.ResolvedByPrecedence > 0) CheckNoLoop(cancel);
    }

    private static Exclusion? Needing(Grammar grammar, Descendants descendants, Rule rule) =>
        descendants.OfExcluded.Contains(rule.Left.Index) ? grammar.Exclusions.First(exclusion => descendants.Of(exclusion.Excluded).Contains(rule.Left.Index)) : null;

    private void CheckPrecedence(NslrState state, Resolution resolution)
    {
        (Rule rule, Symbol symbol, ActionKind outcome) = resolution;
        List<Item> dropped = outcome == ActionKind.Shift ? [] : [.. state.Items.Where(item => item.Next == symbol)];
        if (outcome != ActionKind.Reduce) dropped.Add(Item.Complete(rule));
        foreach (Item item in dropped)
        {
            if (Needing(_grammar, descendants, item.Rule) is not { } exclusion || !refusals.IsNew(Codes.SettlementDefeatsExclusion, exclusion.Left)) continue;
            refusals.Add(
                Codes.SettlementDefeatsExclusion,
                exclusion.Span,
                $"{Refusals.Cannot(exclusion)}: precedence between \"{rule}\" and {symbol} stops the parser from recognising {exclusion.Excluded}, whose text could then pass as {exclusion.Left}.",
                $"Settle that choice in the rules or with a restriction, or give {exclusion.Excluded} rules that it shares with nothing else.",
                refusals.InState(state.Index, item));
        }
    }

    // The conflicts that the thesis would settle by EM1, wrongly: see Descendants.
    private void CheckNotCrossed(NslrState state, Conflict conflict)
    {
        foreach (Rule word in conflict.Rules)
        {
            foreach (Exclusion exclusion in _grammar.Exclusions.Where(exclusion => exclusion.Excluded == word.Left))
            {
                Rule? shared = Array.Find(conflict.Rules, rule => descendants.OnlyOf(exclusion.Left).Contains(rule.Left.Index) && descendants.OfExcluded.Contains(rule.Left.Index));
                if (shared is null || !refusals.IsNew(Codes.CrossedExclusions, exclusion.Left)) continue;
                Exclusion other = Needing(_grammar, descendants, shared)!;
                refusals.Add(
                    Codes.CrossedExclusions,
                    exclusion.Span,
                    $"{Refusals.Cannot(exclusion)}: that would hold back {shared.Left}, which the parser needs in order to exclude {other.Excluded} from {other.Left}.",
                    $"Give {exclusion.Left} its own copy of {shared.Left}, under another name.",
                    refusals.InState(state.Index, Item.Complete(word), Item.Complete(shared)));
            }
        }
    }

    // The grammar has no cycle, so a parser that never reads on must pile up empty reductions.
    private void CheckNoLoop(CancellationToken cancel)
    {
        foreach (NslrState state in table.States)
        {
            foreach (Reduction reduction in state.Actions.Reductions.Where(reduction => reduction.Rule.Right.Length == 0))
            {
                foreach (int lookahead in reduction.Wins)
                {
                    cancel.ThrowIfCancellationRequested();
                    if (!PilesUp(state.Index, lookahead)) continue;
                    refusals.Add(
                        Codes.SettlementLoops,
                        reduction.Rule.Span,
                        $"The way that conflicts are settled would make the parser reduce \"{reduction.Rule}\" before {_grammar.Symbols[lookahead]}, and go on reducing empty rules for ever.",
                        $"Remove the conflicts in which {reduction.Rule.Left} takes part: neither approval nor precedence can settle them this way.",
                        refusals.InState(state.Index, new Item(reduction.Rule, 0)));
                    return;
                }
            }
        }
    }

    /// <summary>Runs the parser until it shifts the lookahead or needs to know what lies under the state.</summary>
    private bool PilesUp(int state, int lookahead)
    {
        List<int> states = [state];
        Stack<int> lookaheads = new([lookahead]);
        for (int step = 0; step < MaxStepsOnOneLookahead + (4 * _rows.Length) && lookaheads.Count > 0; step++)
        {
            if (states.Count + lookaheads.Count > _rows.Length + _grammar.Symbols.Length) return true;
            int top = states[states.Count - 1];
            Cell cell = (_rows[top] ??= table.Row(top))[lookaheads.Peek()];
            if (cell.Kind == CellKind.Shift)
            {
                states.Add(cell.Operand);
                lookaheads.Pop();
                continue;
            }

            if (cell.Kind != CellKind.Reduce || _grammar.Rules[cell.Operand] is not { } rule || rule.Right.Length >= states.Count) return false;
            states.RemoveRange(states.Count - rule.Right.Length, rule.Right.Length);
            lookaheads.Push(rule.Left.Index);
        }

        return false;
    }
}
