using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Conflicts.Approvals;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts;

/// <summary>A conflict, and the number of its state, or of its row in an LL(1) table.</summary>
internal sealed record PlacedConflict(int Place, Conflict Conflict);

/// <summary>
/// The conflicts of one table. The gate and the reports ask here for all that depends on the family of the table.
/// </summary>
/// <param name="kinds">Shift/reduce and then reduce/reduce, or their counterparts.</param>
internal abstract class TableConflicts(GrammarSets sets, ConflictKind[] kinds, IReadOnlyList<PlacedConflict> all)
{
    public GrammarSets Sets { get; } = sets;

    public Grammar Grammar => Sets.Grammar;

    public ConflictKind[] Kinds => kinds;

    /// <summary>In the order of their places.</summary>
    public IReadOnlyList<PlacedConflict> All => all;

    public abstract int ResolvedByPrecedence { get; }

    /// <summary>"state" or "row".</summary>
    public abstract string PlaceNoun { get; }

    /// <summary>What the approval file calls each of <see cref="All"/>.</summary>
    public abstract IReadOnlyList<NamedConflict> Names();

    /// <summary>The actions that compete, the winner first, as the listing has them.</summary>
    public abstract IEnumerable<string> Rivals(PlacedConflict placed);

    /// <summary>Whether LALR(1) has no conflict of this kind there.</summary>
    public virtual bool IsSlrOnly(ConflictKind kind, PlacedConflict placed) => false;

    public abstract Explanation Explain(ConflictCause cause);

    /// <summary>Groups the conflicts by cause, in the order of the grammar's text.</summary>
    /// <param name="blamed">Whether to take the conflicts that the verdicts blame, or the others.</param>
    public virtual List<ConflictCause> Causes(Verdict[] verdicts, bool blamed) =>
        [.. verdicts.SelectMany(verdict => CausesOf(verdict, blamed)).OrderBy(cause => cause.Loser.Span.Start)];

    /// <summary>Such as "states 4 and 9".</summary>
    public string Describe(IReadOnlyList<int> places) =>
        $"{PlaceNoun}{(places.Count == 1 ? "" : "s")} {Wording.List([.. places.Select(NameOfPlace)])}";

    protected abstract string NameOfPlace(int place);

    /// <summary>Equal for the conflicts that one explanation covers.</summary>
    protected abstract string CauseKey(ConflictKind kind, PlacedConflict placed);

    protected static string Cite(Rule rule) => Invariant($"rule {rule.Index}, {rule}");

    private IEnumerable<ConflictCause> CausesOf(Verdict verdict, bool blamed) => all
        .Where(placed => verdict.Kind.CountIn(placed.Conflict) > 0 && verdict.Blames(placed.Conflict) == blamed)
        .GroupBy(placed => CauseKey(verdict.Kind, placed))
        .Select(alike => new ConflictCause(verdict, [.. alike]));
}
