using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lr;

namespace ParserBuild.Core.Conflicts;

/// <summary>
/// The unapproved conflicts of one kind in which the same rules could be reduced. One change usually settles them all,
/// whatever their states and terminals, so they make one error, which shows the first of them.
/// </summary>
internal sealed class ConflictCause(Verdict verdict, ParseState state, Conflict first, bool isSlrOnly)
{
    private readonly SortedSet<int> _terminals = [];
    private readonly SortedSet<int> _states = [];

    public Verdict Verdict => verdict;

    /// <summary>The state of <see cref="First"/>.</summary>
    public ParseState State => state;

    public Conflict First => first;

    public bool IsSlrOnly => isSlrOnly;

    public int Count { get; private set; }

    public IReadOnlyCollection<int> Terminals => _terminals;

    public IReadOnlyCollection<int> States => _states;

    /// <summary>The rule to point at: one that is not reduced, though it could be.</summary>
    public Rule Loser => first.Rules[verdict.Kind.HasShift ? 0 : 1];

    public static List<ConflictCause> Group(Construction construction, Verdict verdict, CancellationToken cancel)
    {
        List<ConflictCause> causes = [];
        Dictionary<string, ConflictCause> byKey = [];
        foreach (ParseState state in construction.Table.States)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (Conflict conflict in state.Conflicts.Where(verdict.Blames))
            {
                bool isSlrOnly = verdict.Kind.IsSlrOnly(construction, state, conflict);
                string key = $"{isSlrOnly} {string.Join(" ", conflict.Rules.Select(rule => rule.Index))}";
                if (!byKey.TryGetValue(key, out ConflictCause? cause)) causes.Add(byKey[key] = cause = new(verdict, state, conflict, isSlrOnly));
                cause.Count += verdict.Kind.CountIn(conflict);
                cause._terminals.Add(conflict.Terminal.Index);
                cause._states.Add(state.Index);
            }
        }

        return causes;
    }
}
