using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations.Nslr;

/// <summary>Looks for the restriction or exclusion that a conflict lacks, by building the table with each guess.</summary>
/// <param name="acceptsOnlySentences">Whether the table enforces the grammar's declarations, however its conflicts go.</param>
internal sealed class AmendmentSearch(NslrConstruction original, bool acceptsOnlySentences, CancellationToken cancel)
{
    private const long Steps = 6_000_000;
    private const int MaxTrials = 200;

    private readonly NslrTable _table = original.Table!;
    private readonly StepBudget _budget = new(Steps, cancel);
    private readonly LossSearch _losses = new(original.Table!.Actions, cancel);

    // By the amendment's text. Null for one that does harm.
    private readonly Dictionary<string, Trial?> _trials = [];
    private AmendmentGuesser? _guesser;

    /// <summary>A cure that was seen to leave no conflict and no refusal; null until <see cref="Find"/> meets one.</summary>
    public Diagnosis? CompleteCure { get; private set; }

    /// <summary>Null if no guess removes the cause. Of those that do, the one that leaves the fewest conflicts.</summary>
    public Diagnosis? Find(ConflictCause cause)
    {
        if (CompleteCure is not null) return CompleteCure;
        Trial? best = null;
        foreach (Amendment amendment in (_guesser ??= new(_table, original.Relations)).For(cause.First.Conflict))
        {
            if (Try(amendment) is not { } trial || trial.Remaining.Contains(cause.First.Conflict.RulesKey)) continue;
            if (trial.Count == 0) return CompleteCure = trial.Diagnosis.Value;
            if (best is null || trial.Count < best.Count) best = trial;
        }

        return best?.Diagnosis.Value;
    }

    private Trial? Try(Amendment amendment)
    {
        List<string> lines = amendment.Lines(_table.Grammar);
        string text = string.Join("\n", lines);
        if (_trials.TryGetValue(text, out Trial? known)) return known;
        if (_budget.IsSpent || _trials.Count == MaxTrials) return null;

        NslrConstruction amended = NslrConstruction.Build(new GrammarSets(amendment.ApplyTo(_table.Grammar), cancel), _table.Algorithm, _budget);
        int maxLeft = amendment.IsAboutWords ? original.ConflictCount - 1 : original.ConflictCount / 2;
        if (amended.Table is not { } table || amended.ConflictCount > maxLeft) return _trials[text] = null;
        Conflict[] conflicts = [.. table.Actions.Conflicts];

        // "letter -/- letter" removes every conflict over identifiers, along with the identifiers.
        bool losesRules = table.RuledOut.Length > _table.RuledOut.Length
            || table.Actions.RulesNeverReduced.Except(conflicts.SelectMany(conflict => conflict.Rules)).Any();
        bool isRefused = amended.Refusals.Select(refusal => refusal.Code).Except(conflicts.Length == 0 ? [] : original.Refusals.Select(refusal => refusal.Code)).Any();
        return _trials[text] = losesRules || isRefused
            ? null
            : new Trial(
                new(() => Diagnose(amendment, lines, table.Actions)),
                [.. conflicts.Select(conflict => conflict.RulesKey)],
                amended.ConflictCount);
    }

    private Diagnosis Diagnose(Amendment amendment, List<string> lines, ParseTable amended)
    {
        int left = amended.ConflictCount;
        Rule[] suspects = [.. _table.Actions.Conflicts.SelectMany(conflict => conflict.Rules).Distinct()];
        string loss = acceptsOnlySentences ? _losses.Warn(amended, suspects) : LossWording.MayReject;
        string what = amendment.Word is null ? "a restriction" : amendment.Restriction is null ? "an exclusion" : "an exclusion and a restriction";
        string added = lines is [{ Length: <= 60 } line] ? $"\"{line}\"" : what;
        string effect = left == 0 ? "no conflict is left" : Invariant($"this conflict is gone, and {left} of {original.ConflictCount} are left");
        string place = _table.Grammar.Soap is null ? "add before the first %%" : "add after the rules";
        return new(CauseKind.MissingRestriction, amendment.Summary, $"Add {added}, if that is the language you mean: then {effect}.{loss}")
        {
            Edits = lines.ConvertAll(text => new GrammarEdit(text, place)),
        };
    }

    /// <param name="Diagnosis">It searches for lost input, so it is made only for a trial that is chosen.</param>
    /// <param name="Remaining">The keys of the conflicts that are left.</param>
    private sealed record Trial(Lazy<Diagnosis> Diagnosis, HashSet<string> Remaining, int Count);
}
