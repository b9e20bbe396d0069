using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Nslr;

/// <summary>Tells whether a conflict comes only from the FOLLOW sets, by building the LALR(1) table once.</summary>
internal sealed class LalrCure(NslrTable table, GrammarSets sets, CancellationToken cancel)
{
    private const long MaxSteps = 20_000_000;

    private readonly Lazy<NslrConstruction> _lalr =
        new(() => NslrConstruction.Build(sets, Algorithm.Lalr, new StepBudget(MaxSteps, cancel)));

    /// <summary>Returns a diagnosis if <c>lalr</c> removes the cause and adds no conflict, and otherwise null.</summary>
    public Diagnosis? Diagnose(ConflictCause cause)
    {
        if (table.Algorithm == Algorithm.Lalr || !table.Grammar.HasYaccTokens) return null;
        if (_lalr.Value is not { Table.Actions: { } lalr, Refusals.Count: 0 }) return null;

        // A table that expands states may have removed conflicts that LALR(1) would bring back.
        bool bringsConflicts = table.Algorithm == Algorithm.Nslr && lalr.ConflictCount > 0;
        if (bringsConflicts || lalr.Conflicts.Any(conflict => conflict.Rules.Contains(cause.Loser))) return null;

        bool losesNothing = lalr.ResolvedByPrecedence == 0
            || (table.Algorithm == Algorithm.Slr && table.Actions.OnlyGainsByLookaheads);
        string name = table.Algorithm.Name();
        return new Diagnosis(
            CauseKind.SlrArtefact,
            $"it is SLR-only, as {name} takes its lookaheads from FOLLOW sets, and LALR(1) does not have it",
            $"Use the algorithm lalr in place of {name}.{(losesNothing ? "" : LossWording.MayReject)}");
    }
}
