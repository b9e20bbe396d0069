using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Conflicts.Approvals;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts;

/// <summary>A conflict, and the number of its state, or of its row in an LL(1) table.</summary>
internal sealed record PlacedConflict(int Place, Conflict Conflict);

/// <summary>The conflicts of one table. The gate and the reports ask here for all that depends on its family of algorithms.</summary>
/// <param name="kinds">The kind in which reading on takes part, and then the other.</param>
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

    /// <summary>In the order of the grammar's text.</summary>
    /// <param name="blamed">Whether to take the conflicts that the verdicts blame, or the others.</param>
    public virtual List<ConflictCause> Causes(Verdict[] verdicts, bool blamed) =>
    [
        .. from verdict in verdicts
           from placed in all
           where verdict.Kind.CountIn(placed.Conflict) > 0 && verdict.Blames(placed.Conflict) == blamed
           group placed by (Verdict: verdict, Key: CauseKey(verdict.Kind, placed)) into alike
           let cause = new ConflictCause(alike.Key.Verdict, [.. alike])
           orderby cause.Loser.Span.Start
           select cause,
    ];

    /// <summary>Such as "states 4 and 9".</summary>
    public string Describe(IReadOnlyList<int> places) => $"{PlaceNoun}{(places.Count == 1 ? "" : "s")} {Wording.List([.. places.Select(NameOfPlace)])}";

    protected abstract string NameOfPlace(int place);

    /// <summary>Equal for the conflicts that one explanation covers.</summary>
    protected abstract string CauseKey(ConflictKind kind, PlacedConflict placed);

    protected static string Cite(Rule rule) => Invariant($"rule {rule.Index}, {rule}");
}
