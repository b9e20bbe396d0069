using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations.Nslr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.BackEnds;

/// <summary>
/// Chooses the table that <c>auto</c> gives a grammar with tokens and restrictions or exclusions. The choice is between
/// a table on FOLLOW sets (SLR(1) or NSLR(1)) and one with LALR(1) lookaheads.
/// </summary>
/// <remarks>
/// Adding a restriction should not cost a grammar its LALR(1) lookaheads. But a grammar that builds on FOLLOW sets,
/// perhaps with a <c>%expect</c> that counts their conflicts, must go on building and lose no input. So it gets
/// LALR(1) only where that is known to be no worse.
/// </remarks>
internal sealed class NslrChoice(
    GrammarSets sets, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
{
    public NslrConstruction Choose()
    {
        NslrConstruction onFollow = OnFollowSets();
        if (onFollow.Table is null || onFollow.IsExact) return onFollow;
        NslrConstruction lalr = Build(Algorithm.Lalr);
        if (lalr.Table is null) return onFollow;

        if (!PassesGate(onFollow)) return PassesGate(lalr) || ShowsFaultsBetter(lalr, onFollow) ? lalr : onFollow;
        if (PassesGate(lalr)) return IsSafeGain(lalr, onFollow) ? lalr : onFollow;
        if (lalr.IsFlawless && onFollow.ConflictCount > 0) ReportNeedlessCount(onFollow.Table.Algorithm);
        return onFollow;
    }

    /// <summary>Whether LALR(1) drops fewer actions, and accepts all that the other table does.</summary>
    private static bool IsSafeGain(NslrConstruction lalr, NslrConstruction onFollow)
    {
        if (lalr.IsExact) return true;
        NslrTable other = onFollow.Table!;
        return other.Algorithm == Algorithm.Slr && lalr.Table!.AvoidsSlrClash && other.Actions.OnlyGainsByLookaheads;
    }

    /// <summary>
    /// Whether to report the errors of LALR(1) where neither table passes. The user should not be shown a conflict
    /// that LALR(1) does not have.
    /// </summary>
    private static bool ShowsFaultsBetter(NslrConstruction lalr, NslrConstruction onFollow)
    {
        if (onFollow.Table!.Algorithm == Algorithm.Slr)
        {
            return lalr.Table!.AvoidsSlrClash || lalr.Refusals.Count < onFollow.Refusals.Count;
        }

        HashSet<string> ofLalr = [.. lalr.Table!.Actions.Conflicts.Select(conflict => conflict.RulesKey)];
        bool hasOwnConflict = onFollow.Table.Actions.Conflicts.Any(conflict => !ofLalr.Contains(conflict.RulesKey));
        return hasOwnConflict || !HasFewerFaults(onFollow, lalr);
    }

    private static bool HasFewerFaults(NslrConstruction one, NslrConstruction other)
    {
        if (one.Refusals.Count != other.Refusals.Count) return one.Refusals.Count < other.Refusals.Count;
        return one.ConflictCount < other.ConflictCount;
    }

    // Without expansion, actions run in yacc's order. So states are expanded only if that gives a better table.
    private NslrConstruction OnFollowSets()
    {
        NslrConstruction slr = Build(Algorithm.Slr);
        if (slr.Table is null || slr.IsFlawless) return slr;
        NslrConstruction nslr = Build(Algorithm.Nslr);
        return nslr.Table is not null && HasFewerFaults(nslr, slr) ? nslr : slr;
    }

    private NslrConstruction Build(Algorithm algorithm) => NslrConstruction.Build(sets, algorithm, cancel);

    private bool PassesGate(NslrConstruction construction)
    {
        var unapprovable = new UnapprovableConflicts(construction.Table!, construction.Descendants);
        if (construction.Refusals.Count > 0 || unapprovable.Any) return false;
        var conflicts = new NslrConflicts(construction, sets, unapprovable, mayTryCures: false, cancel);
        return ConflictGate.Admits(conflicts, options, cancel);
    }

    private void ReportNeedlessCount(Algorithm kept)
    {
        TableSettings settings = sets.Grammar.TableSettings;
        Expectation? expectation =
            settings.ExpectShiftReduce is { Count: > 0 } shifts ? shifts : settings.ExpectReduceReduce;
        if (expectation is null) return;
        diagnostics.Report(
            Codes.CountKeepsWeakerTable,
            expectation.Span,
            $"This counts conflicts that LALR(1) does not have, and so keeps the grammar on the {kept.Title()} table.",
            "Remove each %expect and %expect-rr, and the grammar gets a table without conflicts.");
    }
}
