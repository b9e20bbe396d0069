using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations.Nslr;

/// <summary>Looks for the declarations that a conflict lacks, by building the table with each guess.</summary>
/// <param name="acceptsOnlySentences">Whether the table enforces the declarations, whoever wins its conflicts.</param>
internal sealed class AmendmentSearch(NslrConstruction original, bool acceptsOnlySentences, CancellationToken cancel)
{
    private const long MaxSteps = 6_000_000;
    private const int MaxTrials = 200;
    private const int MaxQuotedLength = 60;

    private readonly NslrTable _table = original.Table!;
    private readonly StepBudget _budget = new(MaxSteps, cancel);
    private readonly LossSearch _losses = new(original.Table!.Actions, cancel);

    // By the text of the amendment. The trial is null if the amendment does harm or too little good.
    private readonly Dictionary<string, Trial?> _trials = [];
    private AmendmentGuesser? _guesser;

    /// <summary>A cure that leaves no conflict and no refusal, once <see cref="Find"/> has met one.</summary>
    public Diagnosis? CompleteCure { get; private set; }

    /// <summary>Of the guesses that remove the cause, the one that leaves the fewest conflicts. Null if none does.</summary>
    public Diagnosis? Find(ConflictCause cause)
    {
        if (CompleteCure is not null) return CompleteCure;
        _guesser ??= new AmendmentGuesser(_table, original.Relations);
        Conflict conflict = cause.First.Conflict;
        Trial? best = null;
        foreach (Amendment amendment in _guesser.For(conflict))
        {
            if (TrialOf(amendment) is not { } trial || trial.Remaining.Contains(conflict.RulesKey)) continue;
            if (trial.Count == 0)
            {
                CompleteCure = trial.Diagnosis.Value;
                return CompleteCure;
            }

            if (best is null || trial.Count < best.Count) best = trial;
        }

        return best?.Diagnosis.Value;
    }

    private static IEnumerable<DiagnosticCode> RefusalCodes(NslrConstruction construction) =>
        construction.Refusals.Select(refusal => refusal.Code);

    private Trial? TrialOf(Amendment amendment)
    {
        string text = string.Join("\n", amendment.Lines(_table.Grammar));
        if (_trials.TryGetValue(text, out Trial? known)) return known;
        if (_budget.IsSpent || _trials.Count == MaxTrials) return null;
        Trial? trial = Try(amendment);
        _trials.Add(text, trial);
        return trial;
    }

    private Trial? Try(Amendment amendment)
    {
        var sets = new GrammarSets(amendment.ApplyTo(_table.Grammar), cancel);
        NslrConstruction amended = NslrConstruction.Build(sets, _table.Algorithm, _budget);
        int maxLeft = amendment.IsAboutWords ? original.ConflictCount - 1 : original.ConflictCount / 2;
        if (amended.Table is not { } table || amended.ConflictCount > maxLeft) return null;

        Conflict[] conflicts = [.. table.Actions.Conflicts];
        if (LosesRules(table, conflicts) || IsRefused(amended, hasConflicts: conflicts.Length > 0)) return null;
        var diagnosis = new Lazy<Diagnosis>(() => Diagnose(amendment, table.Actions));
        return new Trial(diagnosis, [.. conflicts.Select(conflict => conflict.RulesKey)], amended.ConflictCount);
    }

    // "letter -/- letter" removes every conflict over identifiers, but only by removing the identifiers.
    private bool LosesRules(NslrTable amended, Conflict[] conflicts) =>
        amended.RuledOut.Length > _table.RuledOut.Length
        || amended.Actions.RulesNeverReduced.Except(conflicts.SelectMany(conflict => conflict.Rules)).Any();

    // A partial cure may leave the refusals that the grammar had. A complete cure may leave none.
    private bool IsRefused(NslrConstruction amended, bool hasConflicts) =>
        hasConflicts ? RefusalCodes(amended).Except(RefusalCodes(original)).Any() : amended.Refusals.Count > 0;

    private Diagnosis Diagnose(Amendment amendment, ParseTable amended)
    {
        Rule[] suspects = [.. _table.Actions.Conflicts.SelectMany(conflict => conflict.Rules).Distinct()];
        string loss = acceptsOnlySentences ? _losses.Warn(amended, suspects) : LossWording.MayReject;
        List<string> lines = amendment.Lines(_table.Grammar);
        string added = lines is [{ Length: <= MaxQuotedLength } line] ? $"\"{line}\"" : amendment.Kind;
        string effect = amended.ConflictCount == 0
            ? "no conflict is left"
            : Invariant($"this conflict is gone, and {amended.ConflictCount} of {original.ConflictCount} are left");
        string cure = $"Add {added}, if that is the language you mean: then {effect}.{loss}";
        string place = Amendment.PlaceIn(_table.Grammar);
        return new(CauseKind.MissingRestriction, amendment.Summary, cure)
        {
            Edits = lines.ConvertAll(text => new GrammarEdit(text, place)),
        };
    }

    /// <summary>What came of building the table with an amendment.</summary>
    /// <param name="Diagnosis">Making it takes a search for lost input, so it is made only for a chosen trial.</param>
    /// <param name="Remaining">The keys of the conflicts that are left.</param>
    /// <param name="Count">The number of conflicts that are left.</param>
    private sealed record Trial(Lazy<Diagnosis> Diagnosis, HashSet<string> Remaining, int Count);
}
