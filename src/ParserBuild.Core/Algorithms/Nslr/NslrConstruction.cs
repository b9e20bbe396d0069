using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr.Soundness;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// One run of the construction in Salomon's thesis (Waterloo, 1989), whose sections and names the files of this folder cite.
/// It reports nothing itself, so that a table can also be built just to see what it would be.
/// </summary>
/// <param name="Table">Null if the grammar was refused before its states were finished.</param>
/// <param name="Refusals">Why the table must not be used, whatever is approved.</param>
internal sealed record NslrConstruction(SymbolRelations Relations, Descendants Descendants, NslrTable? Table, IReadOnlyList<Diagnostic> Refusals)
{
    public const long StepsForTable = 100_000_000;

    /// <summary>To be checked before <see cref="Build"/>, whose relations between symbols take quadratic memory.</summary>
    public const int MaxSymbols = 20_000;

    public int ConflictCount => Table?.Actions.ConflictCount ?? 0;

    public bool IsFlawless => Table is not null && Refusals.Count == 0 && ConflictCount == 0;

    /// <summary>Whether not even precedence had to drop an action, so that the parser accepts the whole language.</summary>
    public bool IsExact => IsFlawless && Table!.Actions.ResolvedByPrecedence == 0;

    public static NslrConstruction Build(GrammarSets sets, Algorithm algorithm, CancellationToken cancel) =>
        Build(sets, algorithm, new StepBudget(StepsForTable, cancel));

    /// <param name="algorithm"><c>nslr</c>, or <c>slr</c> or <c>lalr</c> to expand no state.</param>
    public static NslrConstruction Build(GrammarSets sets, Algorithm algorithm, StepBudget budget)
    {
        Grammar grammar = sets.Grammar;
        var refusals = new Refusals(grammar);
        var relations = new SymbolRelations(sets, budget.Cancel);
        var descendants = new Descendants(relations, budget.Cancel);
        new DeclarationChecks(relations, descendants, refusals).Run(budget.Cancel);
        NslrTable? table = refusals.All.Count > 0 ? null : BuildTable(relations, descendants, algorithm, refusals, budget);
        return new NslrConstruction(relations, descendants, table, refusals.All);
    }

    private static NslrTable? BuildTable(SymbolRelations relations, Descendants descendants, Algorithm algorithm, Refusals refusals, StepBudget budget)
    {
        Grammar grammar = relations.Grammar;
        if (RestrictedFollow.Compute(relations, budget) is not { } follow)
        {
            refusals.Add(
                Codes.TooManyContexts,
                grammar.Restrictions.Count > 0 ? grammar.Restrictions[0].Span : grammar.Rules[1].Span,
                Invariant($"The follow sets are too large to build: the limits are {RestrictedFollow.MaxExtraContexts:N0} combinations of restrictions, and {StepsForTable:N0} steps."),
                "Restrict words, which do not nest, and not phrases that can end one another.");
            return null;
        }

        var tooLarge = new DiagnosticBag(grammar.File);
        RestrictedLalr? lalr = algorithm == Algorithm.Lalr ? RestrictedLalr.Compute(relations, follow, tooLarge, budget.Cancel) : null;
        foreach (Diagnostic refusal in tooLarge.ToSortedList()) refusals.Add(refusal);
        if (tooLarge.HasErrors) return null;

        var automaton = new AutomatonBuilder(grammar, lalr);
        List<StateDraft> states = automaton.States;
        if (!automaton.Run(new StateBuilder(relations, follow, descendants, lalr, mayExpand: algorithm == Algorithm.Nslr), budget))
        {
            Rule growing = states[states.Count - 1].Kernel[0].Rule;
            refusals.Add(Lr0Builder.TooLarge(Codes.NslrAutomatonTooLarge, $"{algorithm.Name()} parser", states.Count, growing));
            return null;
        }

        var restrictionChecks = new RestrictionChecks(relations, follow, refusals);
        restrictionChecks.BeforePruning(states, budget.Cancel);
        Pruning.Run(states, relations, follow, budget.Cancel);
        restrictionChecks.AfterPruning(states);
        new ExclusionChecks(relations, follow, descendants, refusals).Run(states, budget.Cancel);
        var table = new NslrTable(grammar, algorithm, [.. states.Select(state => Finish(grammar, state))])
        {
            RuledOut = grammar.Restrictions.Count == 0 ? [] : Array.FindAll(grammar.Rules, follow.RulesOut),
            AvoidsSlrClash = states.Exists(state => state.AvoidsSlrClash),
        };
        new SettlementChecks(table, descendants, refusals).Run(budget.Cancel);
        return table;
    }

    private static NslrState Finish(Grammar grammar, StateDraft draft)
    {
        Rule[] rules = [.. draft.Reductions.Select(reduction => reduction.Rule)];
        SymbolSet[] lookaheads = [.. draft.Reductions.Select(reduction => reduction.Lookaheads)];
        Reduction[] reductions = ConflictResolver.Award(grammar, rules, lookaheads, draft.Shifted, draft.Errors, out Conflict[] conflicts);
        Item[] closure = FirstItems(draft.Closure);
        Item[] expansion = FirstItems(draft.Expansion);
        var actions = new ParseState
        {
            Index = draft.Index,
            Origin = draft.Index,
            Kernel = draft.Kernel,
            AddedItems = [.. closure, .. expansion],
            Shifts = draft.Shifts,
            Gotos = [],
            Reductions = reductions,
            Errors = draft.Errors,
            ListedDefault = rules is [{ Index: 0 } accept, ..] ? accept : null,
            Conflicts = conflicts,
            Resolutions = [.. draft.Resolutions],
        };
        return new NslrState(actions, closure, expansion)
        {
            IsExpanded = draft.IsExpanded,
            Dropped = draft.Reductions.ConvertAll(reduction => new DroppedLookaheads(reduction.Rule, reduction.Excluded, reduction.Pruned)),
        };
    }

    private static Item[] FirstItems(List<Rule> rules)
    {
        rules.Sort((x, y) => x.Index - y.Index);
        var items = new Item[rules.Count];
        for (int i = 0; i < items.Length; i++) items[i] = new Item(rules[i], 0);
        return items;
    }
}
