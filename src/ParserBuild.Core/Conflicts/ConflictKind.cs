using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts;

/// <summary>
/// Shift/reduce or reduce/reduce, or their counterparts in LL(1), with the names of the means that approve them.
/// One <see cref="Conflict"/> can count as both kinds.
/// </summary>
internal sealed record ConflictKind(bool HasShift, string Name, string Directive, string BudgetName, DiagnosticCode Code)
{
    public static ConflictKind ShiftReduce { get; } =
        new(HasShift: true, "shift/reduce", "%expect", "ShiftReduceBudget", Codes.ShiftReduceConflict);

    public static ConflictKind ReduceReduce { get; } =
        new(HasShift: false, "reduce/reduce", "%expect-rr", "ReduceReduceBudget", Codes.ReduceReduceConflict);

    public static ConflictKind FirstFollow { get; } =
        ShiftReduce with { Name = "FIRST/FOLLOW", Code = Codes.FirstFollowConflict };

    public static ConflictKind FirstFirst { get; } =
        ReduceReduce with { Name = "FIRST/FIRST", Code = Codes.FirstFirstConflict };

    public int CountIn(Conflict conflict) => HasShift ? conflict.ShiftReduceCount : conflict.ReduceReduceCount;

    /// <summary>The first rule that is not reduced, though it could be.</summary>
    public Rule LoserIn(Conflict conflict) => conflict.Rules[HasShift ? 0 : 1];

    /// <summary>Whether LALR(1) has no conflict of this kind on this terminal in this state.</summary>
    public bool IsSlrOnly(Construction construction, ParseState state, Conflict conflict) =>
        construction.UnderLalr(state, conflict) is not { } remaining || CountIn(remaining) == 0;

    /// <summary>Such as "2 shift/reduce conflicts".</summary>
    public string Quantity(int count) => Invariant($"{count} {Name} conflict{(count == 1 ? "" : "s")}");
}
