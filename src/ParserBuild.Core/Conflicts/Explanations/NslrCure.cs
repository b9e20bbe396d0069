using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>Tells whether <c>nslr</c> removes a conflict of another table, by building its table once.</summary>
internal sealed class NslrCure(ParseTable table, GrammarSets sets, LossSearch losses, CancellationToken cancel)
{
    private const long MaxSteps = 5_000_000;

    private bool _isBuilt;
    private string? _loss;

    // Null where nslr is no cure.
    private ParseTable? _nslr;

    /// <summary>
    /// Adds <c>nslr</c> to the cure if it removes the conflict. Otherwise returns the diagnosis as it is.
    /// </summary>
    /// <param name="howToUse">The sentence that tells how to choose the algorithm.</param>
    /// <param name="fixWithLoss">Given the warning of lost input, makes the fix for a diagnosis that has none.</param>
    public Diagnosis AddTo(Diagnosis diagnosis, ConflictCause cause, string howToUse, Func<string, Fix?>? fixWithLoss = null)
    {
        // No algorithm removes an ambiguity.
        bool isAmbiguity = diagnosis.Kind is CauseKind.Operator or CauseKind.DanglingElse or CauseKind.Ambiguity;
        if (isAmbiguity || table.Algorithm == Algorithm.Nslr) return diagnosis;
        if (!_isBuilt) _nslr = Build();
        _isBuilt = true;
        if (_nslr is null || _nslr.Conflicts.Any(conflict => conflict.Rules.Contains(cause.Loser))) return diagnosis;

        int left = _nslr.ConflictCount;
        string rest = left == 0 ? "and leaves no other" : Invariant($"and leaves {left} of the others");
        string cure = diagnosis.Kind is CauseKind.SlrArtefact or CauseKind.LalrArtefact
            ? "The algorithm nslr removes this conflict too."
            : $"Or let the parser read on before it decides: nslr removes this conflict, {rest}. {howToUse}";

        // The lookaheads of nslr are wider, so precedence may decide more there than it does here.
        _loss ??= _nslr.ResolvedByPrecedence == 0 ? "" : losses.Warn(_nslr, [.. RulesSettledByPrecedence(_nslr)]);
        return diagnosis with
        {
            Cure = $"{diagnosis.Cure} {cure}{_loss}",
            Fix = diagnosis.Fix ?? fixWithLoss?.Invoke(_loss),
        };
    }

    private static IEnumerable<Rule> RulesSettledByPrecedence(ParseTable nslr) =>
        nslr.States.SelectMany(state => state.Resolutions, (_, resolution) => resolution.Rule).Distinct();

    private ParseTable? Build()
    {
        if (sets.Grammar.Symbols.Length > NslrConstruction.MaxSymbols) return null;

        NslrConstruction construction = NslrConstruction.Build(sets, Algorithm.Nslr, new StepBudget(MaxSteps, cancel));
        if (construction is not { Table.Actions: { } nslr, Refusals.Count: 0 }) return null;

        // Expanding a state may only move a conflict to later rules. If any conflict is new, nslr is not offered.
        HashSet<string> known = [.. table.Conflicts.Select(conflict => conflict.RulesKey)];
        return nslr.Conflicts.All(conflict => known.Contains(conflict.RulesKey)) ? nslr : null;
    }
}
