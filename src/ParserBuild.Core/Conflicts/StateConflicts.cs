using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Conflicts.Approvals;
using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts;

/// <summary>The conflicts of a table of states, whether its parser has one stack or two.</summary>
internal abstract class StateConflicts(ParseTable table, GrammarSets sets, CancellationToken cancel)
    : TableConflicts(sets, [ConflictKind.ShiftReduce, ConflictKind.ReduceReduce], Place(table))
{
    public override int ResolvedByPrecedence => table.ResolvedByPrecedence;

    public override string PlaceNoun => "state";

    protected NestingFinder Nestings { get; } = new(sets);

    protected LossSearch Losses => field ??= new(table, Cancel);

    protected NslrCure NslrCure => field ??= new(table, Sets, Losses, Cancel);

    protected CancellationToken Cancel { get; } = cancel;

    public override IReadOnlyList<NamedConflict> Names() => NamedConflict.AllIn(table, Cancel);

    public override IEnumerable<string> Rivals(PlacedConflict placed)
    {
        if (StateOf(placed).Errors.Contains(placed.Conflict.Terminal.Index)) yield return "error, by %nonassoc";
        else if (placed.Conflict.HasShift) yield return "shift";
        foreach (Rule rule in placed.Conflict.Rules) yield return Cite(rule);
    }

    protected override string NameOfPlace(int place) => Invariant($"{place}");

    // Conflicts over the same rules are kept apart where they need different explanations.
    protected override string CauseKey(ConflictKind kind, PlacedConflict placed)
    {
        Cancel.ThrowIfCancellationRequested();
        return $"{IsSlrOnly(kind, placed)} {NestingOf(kind, placed)?.IsDangling} {placed.Conflict.RulesKey}";
    }

    protected ParseState StateOf(PlacedConflict placed) => table.States[placed.Place];

    /// <summary>Null unless the conflict only asks how two constructs nest.</summary>
    protected Nesting? NestingOf(ConflictKind kind, PlacedConflict placed) =>
        kind.HasShift ? Nestings.Find(StateOf(placed), placed.Conflict).FirstOrDefault() : null;

    /// <summary>An explanation with the choices of the cause's first conflict.</summary>
    /// <param name="example">Without the context that its derivations share.</param>
    protected Explanation Explain(ConflictCause cause, Diagnosis diagnosis, ConflictExample? example)
    {
        (ParseState state, Conflict conflict) = (StateOf(cause.First), cause.First.Conflict);
        bool shifts = cause.Verdict.Kind.HasShift;
        string? overruled = state.Errors.Contains(conflict.Terminal.Index) ? $"a syntax error, as %nonassoc forbids {conflict.Terminal} here"
            : conflict.HasShift && !shifts ? $"shift {conflict.Terminal}, which is a conflict of its own"
            : null;
        List<Choice> choices = [.. conflict.Rules.Select(rule => new Choice("reduce", rule))];
        if (shifts)
        {
            Rule continued = example?.First.Nodes().First(node => node.Dot is not null).Rule ?? state.Items(Grammar).First(item => item.Next == conflict.Terminal).Rule;
            choices.Insert(0, new Choice($"shift {conflict.Terminal}", continued) { IsWithinRule = true });
        }

        (choices[0], choices[1]) = (choices[0] with { Tree = example?.First }, choices[1] with { Tree = example?.Second });
        return new Explanation(cause, diagnosis, choices) { Overruled = overruled, IsAmbiguous = example is { IsAmbiguous: true } };
    }

    private static List<PlacedConflict> Place(ParseTable table)
    {
        List<PlacedConflict> all = [];
        foreach (ParseState state in table.States)
        {
            foreach (Conflict conflict in state.Conflicts) all.Add(new PlacedConflict(state.Index, conflict));
        }

        return all;
    }
}
