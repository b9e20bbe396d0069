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

    /// <param name="blamed">Whether to take the conflicts that the verdict blames, or the others.</param>
    /// <param name="shapeOf">Keeps apart conflicts over the same rules that need different explanations.</param>
    public static List<ConflictCause> Group(
        Construction construction, Verdict verdict, bool blamed, Func<ParseState, Conflict, CauseKind?> shapeOf, CancellationToken cancel)
    {
        List<ConflictCause> causes = [];
        Dictionary<string, ConflictCause> byKey = [];
        foreach (ParseState state in construction.Table.States)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (Conflict conflict in state.Conflicts.Where(conflict => verdict.Kind.CountIn(conflict) > 0 && verdict.Blames(conflict) == blamed))
            {
                bool isSlrOnly = verdict.Kind.IsSlrOnly(construction, state, conflict);
                string key = $"{isSlrOnly} {shapeOf(state, conflict)} {string.Join(" ", conflict.Rules.Select(rule => rule.Index))}";
                if (!byKey.TryGetValue(key, out ConflictCause? cause)) causes.Add(byKey[key] = cause = new(verdict, state, conflict, isSlrOnly));
                cause.Count += verdict.Kind.CountIn(conflict);
                cause._conflicts.Add((state, conflict));
                cause._terminals.Add(conflict.Terminal.Index);
                cause._states.Add(state.Index);
            }
        }

        return causes;
    }
}
