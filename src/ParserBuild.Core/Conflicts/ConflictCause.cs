using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lr;

namespace ParserBuild.Core.Conflicts;

/// <summary>
/// The conflicts of one kind in which the same rules could be reduced. One change usually settles them all,
/// whatever their states and terminals, so they make one error, which shows the first of them.
/// </summary>
internal sealed class ConflictCause(Verdict verdict, ParseState state, Conflict first, bool isSlrOnly)
{
    private readonly SortedSet<int> _terminals = [];
    private readonly SortedSet<int> _states = [];
    private readonly List<(ParseState, Conflict)> _conflicts = [];

    public Verdict Verdict => verdict;

    /// <summary>The state of <see cref="First"/>.</summary>
    public ParseState State => state;

    public Conflict First => first;

    public bool IsSlrOnly => isSlrOnly;

    public int Count { get; private set; }

    public IReadOnlyList<(ParseState State, Conflict Conflict)> Conflicts => _conflicts;

    public IReadOnlyCollection<int> Terminals => _terminals;

    public IReadOnlyCollection<int> States => _states;

    /// <summary>The rule to point at: one that is not reduced, though it could be.</summary>
    public Rule Loser => verdict.Kind.LoserIn(first);

    /// <summary>Names a conflict's rules, so that it can be found again in another table for the grammar.</summary>
    public static string KeyOf(Conflict conflict) => string.Join(" ", conflict.Rules.Select(rule => rule.Index));

    /// <summary>In the order of the grammar's text.</summary>
    /// <param name="blamed">Whether to take the conflicts that the verdicts blame, or the others.</param>
    /// <param name="nestings">Keeps apart conflicts over the same rules that need different explanations.</param>
    /// <param name="construction">Tells which conflicts are SLR-only; null for a two-stack table.</param>
    public static List<ConflictCause> AllIn(ParseTable table, Verdict[] verdicts, bool blamed, NestingFinder nestings, Construction? construction, CancellationToken cancel) =>
    [
        .. verdicts.Where(verdict => verdict.Count > 0)
            .SelectMany(verdict => Group(table, verdict, blamed, nestings, construction, cancel))
            .OrderBy(cause => cause.Loser.Span.Start),
    ];

    /// <summary>Makes one of causes of the same kind, once they are known to have one cure. It shows the one in the earliest state.</summary>
    public static ConflictCause Merge(IEnumerable<ConflictCause> causes)
    {
        ConflictCause[] parts = [.. causes.OrderBy(cause => cause.State.Index)];
        var merged = new ConflictCause(parts[0].Verdict, parts[0].State, parts[0].First, isSlrOnly: false);
        foreach ((ParseState place, Conflict conflict) in parts.SelectMany(part => part.Conflicts)) merged.Add(place, conflict);
        return merged;
    }

    private static List<ConflictCause> Group(ParseTable table, Verdict verdict, bool blamed, NestingFinder nestings, Construction? construction, CancellationToken cancel)
    {
        List<ConflictCause> causes = [];
        Dictionary<string, ConflictCause> byKey = [];
        foreach (ParseState state in table.States)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (Conflict conflict in state.Conflicts.Where(conflict => verdict.Kind.CountIn(conflict) > 0 && verdict.Blames(conflict) == blamed))
            {
                bool isSlrOnly = construction is not null && verdict.Kind.IsSlrOnly(construction, state, conflict);
                bool? dangles = verdict.Kind.HasShift ? nestings.Find(state, conflict).FirstOrDefault()?.IsDangling : null;
                string key = $"{isSlrOnly} {dangles} {KeyOf(conflict)}";
                if (!byKey.TryGetValue(key, out ConflictCause? cause)) causes.Add(byKey[key] = cause = new(verdict, state, conflict, isSlrOnly));
                cause.Add(state, conflict);
            }
        }

        return causes;
    }

    private void Add(ParseState place, Conflict conflict)
    {
        Count += verdict.Kind.CountIn(conflict);
        _conflicts.Add((place, conflict));
        _terminals.Add(conflict.Terminal.Index);
        _states.Add(place.Index);
    }
}
