using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>Classifies the causes of an LR table's conflicts. A kind is named only when it was shown, by a shape, an example or another table.</summary>
internal sealed class LrConflicts(Construction construction, GrammarSets sets, int? searchSteps, CancellationToken cancel) : StateConflicts(construction.Table, sets, cancel)
{
    private readonly ExampleFinder _examples = searchSteps is { } steps ? new(construction.Table, sets) { StepsPerConflict = steps } : new(construction.Table, sets);
    private PrecedenceCures? _precedence;
    private LookaheadProbe? _probe;

    private string LossByLookaheads => construction.Table.OnlyGainsByLookaheads ? "" : LossWording.MayReject;

    public override bool IsSlrOnly(ConflictKind kind, PlacedConflict placed) => kind.IsSlrOnly(construction, StateOf(placed), placed.Conflict);

    public override Explanation Explain(ConflictCause cause)
    {
        Rule? first = cause.Verdict.Kind.HasShift ? null : cause.First.Conflict.Rules[0];
        ConflictExample? example = searchSteps == 0 ? null : _examples.Find(StateOf(cause.First), cause.Terminal, first, cause.Loser, Cancel)?.Focus();
        Diagnosis diagnosis = Diagnose(cause, first, example);
        return Explain(cause, searchSteps == 0 ? diagnosis : NslrCure.AddTo(diagnosis, cause, Use(Algorithm.Nslr)), example);
    }

    private Diagnosis Diagnose(ConflictCause cause, Rule? first, ConflictExample? example)
    {
        if (IsSlrOnly(cause.Verdict.Kind, cause.First))
        {
            string why = first is null ? $"{cause.Terminal} can follow {cause.Loser.Left.Name} elsewhere but not here" : "LALR(1) does not have it";
            return new(CauseKind.SlrArtefact, $"it is SLR-only, as {why}", Use(Algorithm.Lalr) + LossByLookaheads);
        }

        if (NestingOf(cause.Verdict.Kind, cause.First) is { } nesting)
        {
            _precedence ??= new PrecedenceCures(construction, Nestings, NewTrial(), Cancel);
            return _precedence.Diagnose(nesting);
        }

        if (example is { IsAmbiguous: true }) return new Ambiguities(Sets, Nestings).Diagnose(example, first, cause.Loser);

        // Where one prefix needs both actions, LR(1) has the conflict too, and its table need not be built.
        if ((example is null ? first is not null : !example.SharesPrefix) && MergedStates(cause) is { } merged) return merged;
        if (example is null && searchSteps != 0 && !_examples.GaveUp) return NeededByNoInput();

        if (example is { SharesPrefix: false, IsExhaustive: true })
        {
            return new(CauseKind.Idle, "no one prefix needs both actions, but the state serves several", "Settle the other conflicts of this state, then try the algorithm ielr.");
        }

        _probe ??= new LookaheadProbe(construction.Table, _examples.StepsPerConflict, Cancel);
        int? tokens = _probe.TokensNeeded(StateOf(cause.First), cause.Terminal, first, cause.Loser);
        return EarlyChoices.Diagnose(Grammar, example, tokens, first, cause.Loser);
    }

    private Diagnosis NeededByNoInput()
    {
        const string Summary = "no valid input needs both actions";
        const string ByPrecedence = "how precedence settles other conflicts";
        if (!Grammar.NamesEnd)
        {
            return new(CauseKind.Idle, $"{Summary}, given {ByPrecedence}", "Check the precedence of the rules that lead here.");
        }

        string also = ResolvedByPrecedence > 0 ? $", and {ByPrecedence}" : "";
        return new(
            CauseKind.Idle,
            $"{Summary}, given that no token follows the end of input and that the parser accepts as soon as it can{also}",
            "Check the rules that name the end of input.");
    }

    private Diagnosis? MergedStates(ConflictCause cause)
    {
        ConflictKind kind = cause.Verdict.Kind;
        if (!IsCured(cause.First)) return null;
        int cured = cause.Conflicts.Where(IsCured).Sum(placed => kind.CountIn(placed.Conflict));
        string share = cured == cause.Count ? "" : Invariant($" That removes {cured} of these {cause.Count}.");
        string cure = Use(Algorithm.Ielr) + share + LossByLookaheads;
        return new(CauseKind.LalrArtefact, "LALR(1) merges two states that LR(1) keeps apart", cure);

        bool IsCured(PlacedConflict placed) => construction.WeakestCure(StateOf(placed), placed.Conflict, kind.HasShift, Cancel) is not null;
    }

    private string Use(Algorithm algorithm) =>
        construction.Requested == Algorithm.Auto && Grammar.TableSettings.Algorithm is null
            ? $"Add \"%algorithm {algorithm.Name()}\" before the first %%."
            : $"Use the algorithm {algorithm.Name()} in place of {construction.Requested.Name()}.";

    private PrecedenceTrial? NewTrial() => searchSteps == 0 ? null : new(construction, Losses, Cancel);
}
