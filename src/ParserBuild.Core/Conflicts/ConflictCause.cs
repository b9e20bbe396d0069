using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts;

/// <summary>
/// The conflicts of one kind in which the same rules compete. One change usually settles them all,
/// whatever their places and terminals, so they make one error, which shows the first of them.
/// </summary>
internal sealed class ConflictCause(Verdict verdict, IReadOnlyList<PlacedConflict> conflicts)
{
    public Verdict Verdict => verdict;

    public IReadOnlyList<PlacedConflict> Conflicts => conflicts;

    public PlacedConflict First => conflicts[0];

    /// <summary>The terminal of the first conflict.</summary>
    public Symbol Terminal => First.Conflict.Terminal;

    /// <summary>The rule to point at: one that is not reduced, though it could be.</summary>
    public Rule Loser => verdict.Kind.LoserIn(First.Conflict);

    public int Count => conflicts.Sum(placed => verdict.Kind.CountIn(placed.Conflict));

    public Symbol[] Terminals =>
        [.. conflicts.Select(placed => placed.Conflict.Terminal).Distinct().OrderBy(terminal => terminal.Index)];

    public int[] Places => [.. conflicts.Select(placed => placed.Place).Distinct().OrderBy(place => place)];

    /// <summary>Joins causes of one kind that are known to have one cure. The earliest of them comes first.</summary>
    public static ConflictCause Merge(IGrouping<Verdict, ConflictCause> causes) =>
        new(causes.Key, [.. causes.OrderBy(cause => cause.First.Place).SelectMany(cause => cause.Conflicts)]);
}
