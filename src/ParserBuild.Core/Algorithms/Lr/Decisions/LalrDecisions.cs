using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Transforms;
using ParserBuild.Core.Transforms.Levels;

namespace ParserBuild.Core.Algorithms.Lr.Decisions;

/// <summary>
/// A grammar's LALR(1) table, and what precedence decides in it. Levels are made from these decisions and not from the
/// declarations, so that they parse as the table does even where the declarations alone would suggest something else.
/// </summary>
internal sealed record LalrDecisions(ParseTable Table, PrecedenceDecisions ByRule)
{
    public IEnumerable<Resolution> Resolutions => ResolutionsIn(Table);

    public static bool DeclaresPrecedence(Grammar grammar) =>
        grammar.Terminals.Any(token => token.Precedence.IsDeclared);

    /// <summary>Returns null, after an error, if the table is too large or a decision depends on the state.</summary>
    public static LalrDecisions? Read(Grammar grammar, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (LalrTable.Build(grammar, diagnostics, cancel) is not { } table) return null;
        var terminals = new TerminalSet();
        foreach (Resolution resolution in ResolutionsIn(table)) terminals.Add(resolution.Terminal.Index);

        var decisions = new PrecedenceDecisions(terminals);
        IEnumerable<StateDecision> inAllStates = table.States.SelectMany(state => DecisionsIn(state, terminals));
        foreach ((Rule rule, int terminal, Decision decision) in inAllStates)
        {
            cancel.ThrowIfCancellationRequested();
            if (decisions.TryAdd(rule, terminal, decision)) continue;
            const string Reason = "the outcome depends on what came before the rule";
            diagnostics.ReportPrecedenceStays(grammar, rule, grammar.Symbols[terminal], Reason);
            return null;
        }

        return new LalrDecisions(table, decisions);
    }

    private static IEnumerable<Resolution> ResolutionsIn(ParseTable table) =>
        table.States.SelectMany(state => state.Resolutions);

    /// <summary>
    /// The decision for each of a state's reductions, on each given terminal that it could have shifted.
    /// </summary>
    private static IEnumerable<StateDecision> DecisionsIn(ParseState state, TerminalSet terminals)
    {
        if (state.Reductions.Length == 0) yield break;
        var outcomes = state.Resolutions.ToDictionary(found => (found.Rule, found.Terminal.Index), found => found.Outcome);
        IEnumerable<int> shifted = state.Shifts.Select(shift => shift.Symbol);
        IEnumerable<int> resolved = state.Resolutions.Select(resolution => resolution.Terminal.Index);
        foreach (int terminal in shifted.Union(resolved).Where(terminals.Contains))
        {
            foreach (Reduction reduction in state.Reductions)
            {
                Decision decision = reduction.Lookaheads.Contains(terminal) ? Decision.Unresolved : Decision.Shift;
                if (outcomes.TryGetValue((reduction.Rule, terminal), out ActionKind outcome))
                {
                    decision = DecisionFor(outcome);
                }

                yield return new StateDecision(reduction.Rule, terminal, decision);
            }
        }
    }

    private static Decision DecisionFor(ActionKind outcome) => outcome switch
    {
        ActionKind.Shift => Decision.Shift,
        ActionKind.Reduce => Decision.Reduce,
        _ => Decision.Error,
    };

    private readonly record struct StateDecision(Rule Rule, int Terminal, Decision Decision);
}
