using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Nslr;

/// <summary>Tells whether a conflict of a two-stack table comes only from its FOLLOW sets, by building the LALR(1) table once.</summary>
internal sealed class LalrCure(NslrTable table, GrammarSets sets, CancellationToken cancel)
{
    private const long Steps = 20_000_000;

    private readonly Lazy<NslrConstruction> _lalr = new(() => NslrConstruction.Build(sets, Algorithm.Lalr, new StepBudget(Steps, cancel)));

    /// <summary>Null unless <c>lalr</c> removes the cause and brings no conflict of its own.</summary>
    public Diagnosis? Diagnose(ConflictCause cause)
    {
        if (table.Algorithm == Algorithm.Lalr || !table.Grammar.HasYaccTokens) return null;
        if (_lalr.Value is not { Table.Actions: { } lalr, Refusals.Count: 0 }) return null;

        // A table that expands states may have removed conflicts that LALR(1) would bring back.
        bool bringsConflicts = table.Algorithm == Algorithm.Nslr && lalr.ConflictCount > 0;
        if (bringsConflicts || lalr.Conflicts.Any(conflict => conflict.Rules.Contains(cause.Loser))) return null;
        bool losesNothing = lalr.ResolvedByPrecedence == 0 || (table.Algorithm == Algorithm.Slr && table.Actions.OnlyGainsByLookaheads);
        return new Diagnosis(
            CauseKind.SlrArtefact,
            $"it is SLR-only, as {table.Algorithm.Name()} takes its lookaheads from FOLLOW sets, and LALR(1) does not have it",
            $"Use the algorithm lalr in place of {table.Algorithm.Name()}.{(losesNothing ? "" : LossWording.MayReject)}");
    }
}
