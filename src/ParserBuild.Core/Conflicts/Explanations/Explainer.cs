using ParserBuild.Core.Analysis;
using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lr;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>Classifies the causes of one table's conflicts. A kind is named only when it was shown, by a shape, an example or another table.</summary>
internal sealed class Explainer(Construction construction, GrammarSets sets, int? searchSteps, CancellationToken cancel) : IExplainer
{
    private readonly Grammar _grammar = sets.Grammar;
    private readonly ExampleFinder _examples = searchSteps is { } steps ? new(construction.Table, sets) { StepsPerConflict = steps } : new(construction.Table, sets);
    private readonly NestingFinder _nestings = new(sets);
    private readonly NslrCure _nslr = new(construction.Table, sets, cancel);
    private PrecedenceCures? _precedence;
    private LookaheadProbe? _probe;

    public List<ConflictCause> Causes(Verdict[] verdicts, bool blamed) =>
        ConflictCause.AllIn(construction.Table, verdicts, blamed, _nestings, construction, cancel);

    public Explanation Explain(ConflictCause cause)
    {
        Conflict conflict = cause.First;
        Rule? first = cause.Verdict.Kind.HasShift ? null : conflict.Rules[0];
        ConflictExample? example = searchSteps == 0 ? null : _examples.Find(cause.State, conflict.Terminal, first, cause.Loser, cancel)?.Focus();

        string? overruled = Overruling(cause);
        Rule firstRule = first
            ?? example?.First.Nodes().First(node => node.Dot is not null).Rule
            ?? cause.State.Items(_grammar).First(item => item.Next == conflict.Terminal).Rule;
        Diagnosis diagnosis = Diagnose(cause, first, example);
        if (searchSteps != 0) diagnosis = _nslr.AddTo(diagnosis, cause, Use(Algorithm.Nslr));
        return new Explanation(cause, diagnosis, example, new(firstRule, first is null, overruled is null), new(cause.Loser, false, false))
        {
            Overruled = overruled,
        };
    }

    /// <summary>What wins in place of both actions of the cause's first conflict; null if one of them does.</summary>
    public static string? Overruling(ConflictCause cause) =>
        cause.State.Errors.Contains(cause.First.Terminal.Index) ? $"a syntax error, as %nonassoc forbids {cause.First.Terminal.Name} here"
        : !cause.Verdict.Kind.HasShift && cause.First.HasShift ? $"shift {cause.First.Terminal.Name}, which is a conflict of its own"
        : null;

    private Diagnosis Diagnose(ConflictCause cause, Rule? first, ConflictExample? example)
    {
        if (cause.IsSlrOnly)
        {
            string why = first is null ? $"{cause.First.Terminal.Name} can follow {cause.Loser.Left.Name} elsewhere but not here" : "LALR(1) does not have it";
            return new(CauseKind.SlrArtefact, $"it is SLR-only, as {why}", Use(Algorithm.Lalr));
        }

        if (first is null && _nestings.Find(cause.State, cause.First) is { Length: > 0 } nestings)
        {
            return (_precedence ??= new PrecedenceCures(construction, _nestings, cancel)).Diagnose(nestings[0]);
        }

        if (example is { IsAmbiguous: true }) return new Ambiguities(sets, _nestings).Diagnose(example, first, cause.Loser);

        // Where one prefix needs both actions, LR(1) has the conflict too, and its table need not be built.
        if ((example is null ? first is not null : !example.SharesPrefix) && MergedStates(cause) is { } merged) return merged;
        if (example is null && searchSteps != 0 && !_examples.GaveUp)
        {
            return new(CauseKind.Idle, "no valid input needs both actions, given how precedence settles other conflicts", "Check the precedence of the rules that lead here.");
        }

        if (example is { SharesPrefix: false, IsExhaustive: true })
        {
            return new(CauseKind.Idle, "no one prefix needs both actions, but the state serves several", "Settle the other conflicts of this state, then try the algorithm ielr.");
        }

        _probe ??= new LookaheadProbe(construction.Table, _examples.StepsPerConflict, cancel);
        int? tokens = _probe.TokensNeeded(cause.State, cause.First.Terminal, first, cause.Loser);
        return EarlyChoices.Diagnose(_grammar, example, tokens, first, cause.Loser);
    }

    private Diagnosis? MergedStates(ConflictCause cause)
    {
        ConflictKind kind = cause.Verdict.Kind;
        if (!IsCured(cause.Conflicts[0])) return null;
        int cured = cause.Conflicts.Where(IsCured).Sum(place => kind.CountIn(place.Conflict));
        string share = cured == cause.Count ? "" : Invariant($" That removes {cured} of these {cause.Count}.");
        return new(CauseKind.LalrArtefact, "LALR(1) merges two states that LR(1) keeps apart", Use(Algorithm.Ielr) + share);

        bool IsCured((ParseState State, Conflict Conflict) place) => construction.WeakestCure(place.State, place.Conflict, kind.HasShift, cancel) is not null;
    }

    private string Use(Algorithm algorithm) =>
        construction.Requested == Algorithm.Auto && _grammar.TableSettings.Algorithm is null
            ? $"Add \"%algorithm {algorithm.Name()}\" before the first %%."
            : $"Use the algorithm {algorithm.Name()} in place of {construction.Requested.Name()}.";
}
