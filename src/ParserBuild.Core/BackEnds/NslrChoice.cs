using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations.Nslr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.BackEnds;

/// <summary>
/// Chooses the table that <c>auto</c> gives a grammar with tokens and restrictions or exclusions. A restriction must not cost the
/// grammar its LALR(1) lookaheads. But a grammar that builds on FOLLOW sets, perhaps with a <c>%expect</c> that counts their
/// conflicts, must go on building and lose no input. So it gets LALR(1) only where that is known to be no worse.
/// </summary>
internal sealed class NslrChoice(GrammarSets sets, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
{
    public NslrConstruction Choose()
    {
        NslrConstruction usual = OnFollowSets();
        if (usual.Table is null || usual.IsExact) return usual;
        NslrConstruction lalr = Build(Algorithm.Lalr);
        if (lalr.Table is null) return usual;

        if (!PassesGate(usual)) return PassesGate(lalr) || ShowsFaultsBetter(lalr, usual) ? lalr : usual;
        if (PassesGate(lalr)) return IsSafeGain(lalr, usual) ? lalr : usual;
        if (lalr.IsFlawless && usual.ConflictCount > 0) ReportNeedlessCount(usual.Table.Algorithm);
        return usual;
    }

    /// <summary>Whether LALR(1) settles less, and accepts all that the other table does.</summary>
    private static bool IsSafeGain(NslrConstruction lalr, NslrConstruction usual) =>
        lalr.IsExact
        || (usual.Table!.Algorithm == Algorithm.Slr && lalr.Table!.AvoidsSlrClash && usual.Table.Actions.OnlyGainsByLookaheads);

    /// <summary>Where neither table builds, the user should see no conflict that LALR(1) lacks.</summary>
    private static bool ShowsFaultsBetter(NslrConstruction lalr, NslrConstruction usual)
    {
        if (usual.Table!.Algorithm == Algorithm.Slr) return lalr.Table!.AvoidsSlrClash || lalr.Refusals.Count < usual.Refusals.Count;
        HashSet<string> known = [.. lalr.Table!.Actions.Conflicts.Select(conflict => conflict.RulesKey)];
        return !HasFewerFaults(usual, lalr) || !usual.Table.Actions.Conflicts.All(conflict => known.Contains(conflict.RulesKey));
    }

    private static bool HasFewerFaults(NslrConstruction one, NslrConstruction other) =>
        one.Refusals.Count == other.Refusals.Count ? one.ConflictCount < other.ConflictCount : one.Refusals.Count < other.Refusals.Count;

    // Without expansion, actions run in yacc's order. That is given up only for a better table.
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
        return ConflictGate.Admits(new NslrConflicts(construction, sets, unapprovable, mayTryCures: false, cancel), options, cancel);
    }

    private void ReportNeedlessCount(Algorithm kept)
    {
        TableSettings settings = sets.Grammar.TableSettings;
        Expectation? expectation = settings.ExpectShiftReduce is { Count: > 0 } shifts ? shifts : settings.ExpectReduceReduce;
        if (expectation is null) return;
        diagnostics.Report(
            Codes.CountKeepsWeakerTable,
            expectation.Span,
            $"This counts conflicts that LALR(1) does not have, and so keeps the grammar on the {kept.Title()} table.",
            "Remove each %expect and %expect-rr, and the grammar gets a table without conflicts.");
    }
}
