using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Conflicts.Approvals;
using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts;

/// <summary>What the conflicts of LR and NSLR tables have in common: both lie in states.</summary>
internal abstract class StateConflicts(ParseTable table, GrammarSets sets, CancellationToken cancel)
    : TableConflicts(sets, [ConflictKind.ShiftReduce, ConflictKind.ReduceReduce], Place(table))
{
    public override int ResolvedByPrecedence => table.ResolvedByPrecedence;

    public override string PlaceNoun => "state";

    protected NestingFinder Nestings { get; } = new(sets);

    protected CureEditor Editor => field ??= new(Grammar, Cancel);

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
        List<Choice> choices = [.. conflict.Rules.Select(rule => new Choice("reduce", rule))];
        if (shifts)
        {
            Rule continued = example?.First.NodeWithDot().Rule
                ?? state.Items(Grammar).First(item => item.Next == conflict.Terminal).Rule;
            choices.Insert(0, new Choice($"shift {conflict.Terminal}", continued) { IsWithinRule = true });
        }

        choices[0] = choices[0] with { Tree = example?.First };
        choices[1] = choices[1] with { Tree = example?.Second };
        return new Explanation(cause, diagnosis, choices)
        {
            Overruled = WinnerOverAll(state, conflict, shifts),
            IsAmbiguous = example is { IsAmbiguous: true },
        };
    }

    /// <summary>Describes the action that wins, if it is not among the choices that are explained.</summary>
    private static string? WinnerOverAll(ParseState state, Conflict conflict, bool shiftIsChoice)
    {
        Symbol terminal = conflict.Terminal;
        if (state.Errors.Contains(terminal.Index)) return $"a syntax error, as %nonassoc forbids {terminal} here";
        return conflict.HasShift && !shiftIsChoice ? $"shift {terminal}, which is a conflict of its own" : null;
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
