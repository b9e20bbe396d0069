using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Nslr;

/// <summary>Explains the conflicts of a two-stack table by the way to their state, their items, and a cure that was tried.</summary>
internal sealed class NslrConflicts(NslrConstruction construction, GrammarSets sets, UnapprovableConflicts unapprovable, bool mayTryCures, CancellationToken cancel)
    : StateConflicts(construction.Table!.Actions, sets, cancel)
{
    private const int MaxSymbolsShown = 12;
    private const int MaxItemsShown = 6;
    private const int MaxCausesProbed = 20;

    private readonly NslrTable _table = construction.Table!;
    private readonly DoubledSymbols _doubled = new(construction.Relations);
    private readonly AmendmentSearch _amendments =
        new(construction, acceptsOnlySentences: construction.Refusals.Count == 0 && !unapprovable.Any, cancel);
    private readonly LalrCure _lalr = new(construction.Table!, sets, cancel);

    /// <summary>Whether the unapproved conflicts were traced to missing declarations that leave no other fault.</summary>
    public bool HasOneCure { get; private set; }

    public override List<ConflictCause> Causes(Verdict[] verdicts, bool blamed)
    {
        List<ConflictCause> causes = base.Causes(verdicts, blamed);
        if (!blamed) return causes;

        // One keyword that is not reserved makes conflicts all over a grammar.
        // But an amendment is no cure for a conflict that only the table is to blame for.
        Diagnosis[] diagnoses = [.. causes.Take(MaxCausesProbed).Select(Diagnose)];
        HasOneCure = diagnoses.Contains(_amendments.CompleteCure) && !diagnoses.Any(diagnosis => diagnosis.Kind == CauseKind.SlrArtefact);
        return HasOneCure ? [.. causes.GroupBy(cause => cause.Verdict).Select(ConflictCause.Merge)] : causes;
    }

    public override Explanation Explain(ConflictCause cause)
    {
        string? objection = cause.Conflicts.Select(placed => unapprovable.Objection(placed.Conflict)).FirstOrDefault(found => found is not null);
        List<string> situation = Situation(_table.States[cause.First.Place], cause.First.Conflict);
        if (objection is not null) situation.Add($"It cannot be approved: {objection}.");
        return Explain(cause, Diagnose(cause), example: null) with
        {
            Situation = situation,
            HoldsForAll = HasOneCure,
            MayStand = objection is null && construction.Refusals.Count == 0,
        };
    }

    private Diagnosis Diagnose(ConflictCause cause)
    {
        if (HasOneCure) return _amendments.CompleteCure!;
        if (mayTryCures && _lalr.Diagnose(cause) is { } artefact) return artefact;
        Nesting? nesting = NestingOf(cause.Verdict.Kind, cause.First);
        if (nesting is { IsDangling: false }) return Operator(nesting);

        if (_table.Grammar.IsScannerless && _doubled.Diagnose(cause.First.Conflict) is { } doubled) return doubled;

        Diagnosis undecided = Undecided(cause.Terminal);
        string howToUse = $"Use it in place of {_table.Algorithm.Name()}.";
        if (mayTryCures && nesting is null && NslrCure.AddTo(undecided, cause, howToUse) is var cured && cured != undecided) return cured;
        if (mayTryCures && _amendments.Find(cause) is { } amendment) return amendment;
        return nesting is null ? undecided : Dangling(nesting);
    }

    private static Diagnosis Operator(Nesting nesting)
    {
        Symbol symbol = nesting.Continued.Next!;
        string own = nesting.Rule.Precedence.IsDeclared || nesting.Rule.Right.Contains(symbol) ? "" : $" Give \"{nesting.Rule}\" a level too, through its operator or with %prec.";
        string cure = $"Declare {symbol}, the symbol that stands in the rule, with %left, %right or %nonassoc.{own}";
        return new(CauseKind.Operator, "an operator without a precedence that decides", cure + LossWording.MayReject);
    }

    private static Diagnosis Dangling(Nesting nesting) => new(
        CauseKind.DanglingElse,
        "a dangling else",
        $"Give \"{nesting.Rule}\" a nonterminal of its own, say Short, "
        + $"and add the restriction \"Short -/- {Wording.AsWritten(nesting.Terminal)}\"."
        + LossWording.MayReject);

    private Diagnosis Undecided(Symbol lookahead)
    {
        string summary = _table.Algorithm != Algorithm.Nslr ? "one symbol of lookahead does not decide"
            : lookahead.IsTerminal ? $"{lookahead} fits both actions, and is part of no phrase that could be read first"
            : $"even a whole {lookahead} fits both actions";
        const string RuleOut = $"If both readings can be right, rule one out with a restriction or an exclusion.{LossWording.MayReject}";
        return new(CauseKind.Undecided, summary, $"{RuleOut} If only one can, let them share their rules until they differ.");
    }

    private List<string> Situation(NslrState state, Conflict conflict)
    {
        Stack<string> prefix = [];
        NslrState reached = state;
        for (; reached.Entry is { } entry && prefix.Count < MaxSymbolsShown; reached = _table.States[_table.Predecessors(reached)[0]]) prefix.Push(entry.Name);
        if (reached.Entry is not null) prefix.Push("...");

        Item[] items = [.. state.Items.Where(item => item.Next is null ? conflict.Rules.Contains(item.Rule) : item.Next == conflict.Terminal)];
        return
        [
            $"Reached by: {string.Join(" ", [.. prefix, ".", conflict.Terminal.Name])}",
            .. items.OrderBy(item => item.Next is not null).Take(MaxItemsShown).Select(item => $"  {item}{(state.Expansion.Contains(item) ? "  (expansion)" : "")}"),
        ];
    }
}
