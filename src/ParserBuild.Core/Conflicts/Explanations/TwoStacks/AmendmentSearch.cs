using ParserBuild.Core.Analysis;
using ParserBuild.Core.Lr;
using ParserBuild.Core.Noncanonical;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations.TwoStacks;

/// <summary>Looks for the restriction or exclusion that a conflict lacks, by building the table with each guess.</summary>
internal sealed class AmendmentSearch(NslrConstruction original, CancellationToken cancel)
{
    private const long Steps = 6_000_000;
    private const int MostTrials = 200;

    private readonly NslrTable _table = original.Table!;
    private readonly StepBudget _budget = new(Steps, cancel);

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
            if (trial.Count == 0) return CompleteCure = trial.Diagnosis;
            if (best is null || trial.Count < best.Count) best = trial;
        }

        return best?.Diagnosis;
    }

    private Trial? Try(Amendment amendment)
    {
        List<string> lines = amendment.Lines(_table.Grammar);
        string text = string.Join("\n", lines);
        if (_trials.TryGetValue(text, out Trial? known)) return known;
        if (_budget.IsSpent || _trials.Count == MostTrials) return null;

        NslrConstruction amended = NslrConstruction.Build(new GrammarSets(amendment.ApplyTo(_table.Grammar), cancel), _table.Algorithm, _budget);
        int mostLeft = amendment.IsAboutWords ? original.ConflictCount - 1 : original.ConflictCount / 2;
        if (amended.Table is not { } table || amended.ConflictCount > mostLeft) return _trials[text] = null;
        Conflict[] conflicts = [.. table.Actions.Conflicts];

        // "letter -/- letter" removes every conflict over identifiers, along with the identifiers.
        bool losesRules = table.RuledOut.Length > _table.RuledOut.Length
            || table.Actions.RulesNeverReduced.Except(conflicts.SelectMany(conflict => conflict.Rules)).Any();
        bool isRefused = amended.Refusals.Select(refusal => refusal.Code).Except(conflicts.Length == 0 ? [] : original.Refusals.Select(refusal => refusal.Code)).Any();
        return _trials[text] = losesRules || isRefused
            ? null
            : new Trial(Diagnose(amendment, lines, amended.ConflictCount), [.. conflicts.Select(conflict => conflict.RulesKey)], amended.ConflictCount);
    }

    private Diagnosis Diagnose(Amendment amendment, List<string> lines, int left)
    {
        string what = amendment.Word is null ? "a restriction" : amendment.Restriction is null ? "an exclusion" : "an exclusion and a restriction";
        string added = lines is [{ Length: <= 60 } line] ? $"\"{line}\"" : what;
        string effect = left == 0 ? "no conflict is left" : Invariant($"this conflict is gone, and {left} of {original.ConflictCount} are left");
        string place = _table.Grammar.Soap is null ? "add before the first %%" : "add after the rules";
        return new(CauseKind.MissingRestriction, amendment.Summary, $"Add {added}, if that is the language you mean: then {effect}.")
        {
            Edits = lines.ConvertAll(text => new GrammarEdit(text, place)),
        };
    }

    /// <param name="Remaining">The keys of the conflicts that are left.</param>
    private sealed record Trial(Diagnosis Diagnosis, HashSet<string> Remaining, int Count);
}
