using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr.Soundness;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// Builds a noncanonical SLR(1) table. It reports nothing itself, so a table can also be built just to try a change
/// to the grammar.
/// </summary>
/// <remarks>
/// The method is that of Daniel J. Salomon, "Metalanguage Enhancements and Parser-Generation Techniques for
/// Scannerless Parsing of Programming Languages" (1989). The files of this folder call it the thesis, and cite its
/// sections and its names for sets and tests.
/// <para>
/// The parser has two stacks. A reduction pushes its left side on the lookahead stack, from where it is shifted like
/// a terminal. So a nonterminal can be the lookahead, and the parser can put off a reduction until it has parsed the
/// phrase that follows. <see cref="StateBuilder"/> shows an example, and <see cref="BuildTable"/> lists the steps.
/// </para>
/// </remarks>
/// <param name="Table">Null if the grammar was refused before its states were finished.</param>
/// <param name="Refusals">The errors that make the table unusable. No approval lifts them.</param>
internal sealed record NslrConstruction(
    SymbolRelations Relations, Descendants Descendants, NslrTable? Table, IReadOnlyList<Diagnostic> Refusals)
{
    public const long StepsForTable = 100_000_000;

    /// <summary>The caller checks this first, because the relations between symbols take quadratic memory.</summary>
    public const int MaxSymbols = 20_000;

    public int ConflictCount => Table?.Actions.ConflictCount ?? 0;

    public bool IsFlawless => Table is not null && Refusals.Count == 0 && ConflictCount == 0;

    /// <summary>Whether no action was dropped, even by precedence, so the parser accepts the whole language.</summary>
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
        bool isRefused = refusals.All.Count > 0;
        NslrTable? table = isRefused ? null : BuildTable(relations, descendants, algorithm, refusals, budget);
        return new NslrConstruction(relations, descendants, table, refusals.All);
    }

    private static NslrTable? BuildTable(
        SymbolRelations relations, Descendants descendants, Algorithm algorithm, Refusals refusals, StepBudget budget)
    {
        Grammar grammar = relations.Grammar;
        CancellationToken cancel = budget.Cancel;

        // 1. Find the lookaheads that the restrictions allow.
        if (RestrictedFollow.Compute(relations, budget) is not { } follow)
        {
            refusals.Add(TooManyContexts(grammar));
            return null;
        }

        RestrictedLalr? lalr = null;
        if (algorithm == Algorithm.Lalr)
        {
            var tooLarge = new DiagnosticBag(grammar.File);
            lalr = RestrictedLalr.Compute(relations, follow, tooLarge, cancel);
            foreach (Diagnostic refusal in tooLarge.ToSortedList()) refusals.Add(refusal);
            if (tooLarge.HasErrors) return null;
        }

        // 2. Build the states, and expand those in which one symbol of lookahead does not decide.
        var automaton = new AutomatonBuilder(grammar, lalr);
        var builder = new StateBuilder(relations, follow, descendants, lalr, mayExpand: algorithm == Algorithm.Nslr);
        List<StateDraft> states = automaton.States;
        if (!automaton.Run(builder, budget))
        {
            refusals.Add(TooManyStates(algorithm, states));
            return null;
        }

        // 3. Prune the reductions that cannot happen, and check that the states enforce the declarations.
        var restrictionChecks = new RestrictionChecks(relations, follow, refusals);
        restrictionChecks.BeforePruning(states, cancel);
        Pruning.Run(states, relations, follow, cancel);
        restrictionChecks.AfterPruning(states);
        new ExclusionChecks(relations, follow, descendants, refusals).Run(states, cancel);

        // 4. Settle the conflicts that are left, and check that the dropped actions do no harm.
        var table = new NslrTable(grammar, algorithm, [.. states.Select(state => state.Finish(grammar))])
        {
            RuledOut = grammar.Restrictions.Count == 0 ? [] : Array.FindAll(grammar.Rules, follow.RulesOut),
            AvoidsSlrClash = states.Exists(state => state.AvoidsSlrClash),
        };
        new SettlementChecks(table, descendants, refusals).Run(cancel);
        new LoopCheck(table, refusals).Run(cancel);
        return table;
    }

    private static Diagnostic TooManyContexts(Grammar grammar) => new(
        Codes.TooManyContexts,
        grammar.Restrictions.Count > 0 ? grammar.Restrictions[0].Span : grammar.Rules[1].Span,
        Invariant($"The follow sets are too large to build: the limits are {RestrictedFollow.MaxExtraContexts:N0} ")
            + Invariant($"combinations of restrictions, and {StepsForTable:N0} steps."),
        "Restrict words, which do not nest, and not phrases that can end one another.");

    private static Diagnostic TooManyStates(Algorithm algorithm, List<StateDraft> states)
    {
        Rule growing = states[states.Count - 1].Kernel[0].Rule;
        return Lr0Builder.TooLarge(Codes.NslrAutomatonTooLarge, $"{algorithm.Name()} parser", states.Count, growing);
    }
}
