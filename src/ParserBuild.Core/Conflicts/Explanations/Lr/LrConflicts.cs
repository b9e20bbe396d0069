using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations.Lr;

/// <summary>
/// Classifies the causes of an LR table's conflicts. It names a kind only when the shape of the rules, an example or
/// another table has shown it.
/// </summary>
internal sealed class LrConflicts(
    Construction construction, GrammarSets sets, GeneratorOptions options, CancellationToken cancel)
    : StateConflicts(construction.Table, sets, cancel)
{
    private readonly ExampleFinder _examples = new(construction.Table, sets)
    {
        StepsPerConflict = options.SearchSteps ?? ExampleFinder.UsualStepsPerConflict,
    };

    private bool MaySearch => options.SearchSteps != 0;

    private PrecedenceCures PrecedenceCures => field ??= new(construction, Nestings, NewTrial(), Editor, Cancel);

    private LookaheadProbe Probe => field ??= new(construction.Table, _examples.StepsPerConflict, Cancel);

    public override bool IsSlrOnly(ConflictKind kind, PlacedConflict placed) =>
        kind.IsSlrOnly(construction, StateOf(placed), placed.Conflict);

    public override Explanation Explain(ConflictCause cause)
    {
        Rule? first = cause.Verdict.Kind.HasShift ? null : cause.First.Conflict.Rules[0];
        if (!MaySearch) return Explain(cause, Diagnose(cause, first, example: null), example: null);

        ParseState state = StateOf(cause.First);
        ConflictExample? example = _examples.Find(state, cause.Terminal, first, cause.Loser, Cancel)?.Focus();
        Diagnosis diagnosis = Diagnose(cause, first, example);
        diagnosis = NslrCure.AddTo(diagnosis, cause, HowToUse(Algorithm.Nslr), loss => FixByUsing(Algorithm.Nslr, loss));
        return Explain(cause, diagnosis, example);
    }

    /// <param name="first">The first rule to reduce, or null for the shift.</param>
    private Diagnosis Diagnose(ConflictCause cause, Rule? first, ConflictExample? example)
    {
        ConflictKind kind = cause.Verdict.Kind;
        if (IsSlrOnly(kind, cause.First)) return SlrArtefact(cause);
        if (NestingOf(kind, cause.First) is { } nesting) return PrecedenceCures.Diagnose(nesting);
        if (example is { IsAmbiguous: true })
        {
            return new Ambiguities(Sets, Nestings, Editor).Diagnose(example, first, cause.Loser);
        }

        // Where one prefix needs both actions, LR(1) has the conflict too, and its table need not be built.
        bool mayComeFromMerging = example is null ? first is not null : !example.SharesPrefix;
        if (mayComeFromMerging && LalrArtefact(cause) is { } artefact) return artefact;
        if (example is null && MaySearch && !_examples.GaveUp) return NeededByNoInput();
        if (example is { SharesPrefix: false, IsExhaustive: true })
        {
            return new(
                CauseKind.Idle,
                "no one prefix needs both actions, but the state serves several",
                "Settle the other conflicts of this state, then try the algorithm ielr.");
        }

        int? tokens = Probe.TokensNeeded(StateOf(cause.First), cause.Terminal, first, cause.Loser);
        return EarlyChoices.Diagnose(Grammar, example, tokens, first, cause.Loser);
    }

    private Diagnosis SlrArtefact(ConflictCause cause)
    {
        string why = cause.Verdict.Kind.HasShift
            ? $"{cause.Terminal} can follow {cause.Loser.Left.Name} elsewhere but not here"
            : "LALR(1) does not have it";
        return CuredBy(Algorithm.Lalr, CauseKind.SlrArtefact, $"it is SLR-only, as {why}");
    }

    /// <summary>Null unless a table that keeps more states apart removes the first conflict of the cause.</summary>
    private Diagnosis? LalrArtefact(ConflictCause cause)
    {
        ConflictKind kind = cause.Verdict.Kind;
        if (!IsCured(cause.First)) return null;
        int cured = cause.Conflicts.Where(IsCured).Sum(placed => kind.CountIn(placed.Conflict));
        string share = cured == cause.Count ? "" : Invariant($" That removes {cured} of these {cause.Count}.");
        const string Summary = "LALR(1) merges two states that LR(1) keeps apart";
        return CuredBy(Algorithm.Ielr, CauseKind.LalrArtefact, Summary, share);

        bool IsCured(PlacedConflict placed) =>
            construction.WeakestCure(StateOf(placed), placed.Conflict, kind.HasShift, Cancel) is not null;
    }

    private Diagnosis NeededByNoInput()
    {
        const string Summary = "no valid input needs both actions";
        const string ByPrecedence = "how precedence settles other conflicts";
        const string ByEnd = "that no token follows the end of input and that the parser accepts as soon as it can";
        if (!Grammar.NamesEnd)
        {
            const string Cure = "Check the precedence of the rules that lead here.";
            return new(CauseKind.Idle, $"{Summary}, given {ByPrecedence}", Cure);
        }

        string also = ResolvedByPrecedence > 0 ? $", and {ByPrecedence}" : "";
        return new(CauseKind.Idle, $"{Summary}, given {ByEnd}{also}", "Check the rules that name the end of input.");
    }

    private Diagnosis CuredBy(Algorithm algorithm, CauseKind kind, string summary, string share = "")
    {
        string loss = construction.Table.OnlyGainsByLookaheads ? "" : LossWording.MayReject;
        return new(kind, summary, HowToUse(algorithm) + share + loss) { Fix = FixByUsing(algorithm, loss) };
    }

    private string HowToUse(Algorithm algorithm) =>
        construction.Requested == Algorithm.Auto && Grammar.TableSettings.Algorithm is null
            ? $"Add \"{Editor.ChooseAlgorithm(algorithm).Text}\" before the first %%."
            : $"Use the algorithm {algorithm.Name()} in place of {construction.Requested.Name()}.";

    /// <summary>
    /// Null where the project or the command line chose the algorithm, as that wins over a directive.
    /// </summary>
    private Fix? FixByUsing(Algorithm algorithm, string loss) => options.Algorithm is null
        ? CureFix.From($"Use the algorithm {algorithm.Name()}", [Editor.ChooseAlgorithm(algorithm)], loss)
        : null;

    private PrecedenceTrial? NewTrial() => MaySearch ? new(construction, Losses, Cancel) : null;
}
