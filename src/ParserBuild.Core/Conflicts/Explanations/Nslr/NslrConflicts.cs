using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Nslr;

/// <summary>
/// Explains the conflicts of an NSLR table. Each explanation shows the symbols that lead to the state, the items that
/// compete, and a cure.
/// </summary>
/// <param name="mayTryCures">Whether to build other tables in order to find a cure that works.</param>
internal sealed class NslrConflicts(
    NslrConstruction construction,
    GrammarSets sets,
    UnapprovableConflicts unapprovable,
    bool mayTryCures,
    CancellationToken cancel)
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

    /// <summary>Whether one amendment removes all the unapproved conflicts, and leaves no refusal.</summary>
    public bool HasOneCure { get; private set; }

    public override List<ConflictCause> Causes(Verdict[] verdicts, bool blamed)
    {
        List<ConflictCause> causes = base.Causes(verdicts, blamed);
        if (!blamed) return causes;

        // One keyword that is not reserved makes conflicts all over a grammar, so they are merged into one cause.
        // That is not done if LALR(1) would remove one of them, because then the grammar may need no amendment.
        Diagnosis[] diagnoses = [.. causes.Take(MaxCausesProbed).Select(Diagnose)];
        bool hasArtefact = diagnoses.Any(diagnosis => diagnosis.Kind == CauseKind.SlrArtefact);
        HasOneCure = diagnoses.Contains(_amendments.CompleteCure) && !hasArtefact;
        return HasOneCure ? [.. causes.GroupBy(cause => cause.Verdict).Select(ConflictCause.Merge)] : causes;
    }

    public override Explanation Explain(ConflictCause cause)
    {
        string? objection = cause.Conflicts
            .Select(placed => unapprovable.Objection(placed.Conflict))
            .FirstOrDefault(found => found is not null);
        List<string> situation = Situation(_table.States[cause.First.Place], cause.First.Conflict);
        if (objection is not null) situation.Add($"It cannot be approved: {objection}.");
        return Explain(cause, Diagnose(cause), example: null) with
        {
            Situation = situation,
            HoldsForAll = HasOneCure,
            MayStand = objection is null && construction.Refusals.Count == 0,
        };
    }

    /// <summary>Tries the diagnoses from the most certain to the least, and returns the first that fits.</summary>
    private Diagnosis Diagnose(ConflictCause cause)
    {
        if (HasOneCure) return _amendments.CompleteCure!;
        if (mayTryCures && _lalr.Diagnose(cause) is { } artefact) return artefact;
        Nesting? nesting = NestingOf(cause.Verdict.Kind, cause.First);
        if (nesting is { IsDangling: false }) return Operator(nesting);

        if (_table.Grammar.IsScannerless && _doubled.Diagnose(cause.First.Conflict) is { } doubled) return doubled;

        Diagnosis undecided = Undecided(cause.Terminal);
        if (mayTryCures && nesting is null)
        {
            string howToUse = $"Use it in place of {_table.Algorithm.Name()}.";
            Diagnosis byExpansion = NslrCure.AddTo(undecided, cause, howToUse);
            if (byExpansion != undecided) return byExpansion;
        }

        if (mayTryCures && _amendments.Find(cause) is { } amendment) return amendment;
        return nesting is null ? undecided : Dangling(nesting);
    }

    private static Diagnosis Operator(Nesting nesting)
    {
        Symbol symbol = nesting.Continued.Next!;
        bool ruleGetsLevel = nesting.Rule.Precedence.IsDeclared || nesting.Rule.Right.Contains(symbol);
        string cure = $"Declare {symbol}, the symbol that stands in the rule, with %left, %right or %nonassoc.";
        if (!ruleGetsLevel) cure += $" Give \"{nesting.Rule}\" a level too, through its operator or with %prec.";
        return new(CauseKind.Operator, "an operator without a precedence that decides", cure + LossWording.MayReject);
    }

    private static Diagnosis Dangling(Nesting nesting) => new(
        CauseKind.DanglingElse,
        "a dangling else",
        $"Give \"{nesting.Rule}\" a nonterminal of its own, say Short, "
        + $"and add the restriction \"Short -/- {Wording.AsWritten(nesting.Terminal)}\"."
        + LossWording.MayReject);

    private Diagnosis Undecided(Symbol lookahead) => new(
        CauseKind.Undecided,
        WhyUndecided(lookahead),
        $"If both readings can be right, rule one out with a restriction or an exclusion.{LossWording.MayReject} "
        + "If only one can, let them share their rules until they differ.");

    private string WhyUndecided(Symbol lookahead)
    {
        if (_table.Algorithm != Algorithm.Nslr) return "one symbol of lookahead does not decide";
        return lookahead.IsTerminal
            ? $"{lookahead} fits both actions, and is part of no phrase that could be read first"
            : $"even a whole {lookahead} fits both actions";
    }

    /// <summary>The way to the state, and then the competing items, with the reductions first.</summary>
    private List<string> Situation(NslrState state, Conflict conflict)
    {
        List<string> lines = [$"Reached by: {string.Join(" ", [.. PathTo(state), ".", conflict.Terminal.Name])}"];
        foreach (Item item in state.Items.Where(Competes).OrderBy(item => item.Next is not null).Take(MaxItemsShown))
        {
            lines.Add(state.Expansion.Contains(item) ? $"  {item}  (expansion)" : $"  {item}");
        }

        return lines;

        bool Competes(Item item) => item.Next is null ? conflict.Rules.Contains(item.Rule) : item.Next == conflict.Terminal;
    }

    /// <summary>The last symbols of a shortest path from state 0.</summary>
    private Stack<string> PathTo(NslrState state)
    {
        Stack<string> path = [];
        while (state.Entry is { } entry && path.Count < MaxSymbolsShown)
        {
            path.Push(entry.Name);
            state = _table.States[_table.Predecessors(state)[0]];
        }

        if (state.Entry is not null) path.Push("...");
        return path;
    }
}
