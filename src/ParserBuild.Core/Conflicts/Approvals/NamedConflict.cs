using ParserBuild.Core.Algorithms.Lr;

namespace ParserBuild.Core.Conflicts.Approvals;

/// <summary>A conflict in the words of the approval file, which knows nothing of states or algorithms.</summary>
/// <param name="Winner">A rule, <see cref="Shift"/> or <see cref="Error"/>.</param>
/// <param name="Occasions">The token; where it is shifted, "token in item" for each item that shifts it.</param>
internal sealed record NamedConflict(string Kind, string Winner, string[] Losers, string[] Occasions)
{
    public const string Shift = "shift";
    public const string Error = "error";

    public string Cause { get; } = CauseOf(Kind, Winner, Losers);

    /// <summary>The key of an entry. Entries are sorted by it, so those about one nonterminal stand together.</summary>
    public static string CauseOf(string kind, string winner, IEnumerable<string> losers) =>
        string.Join("\n", [.. losers.OrderBy(loser => loser, StringComparer.Ordinal), "", winner, kind]);

    /// <summary>In the order of <see cref="ParseTable.Conflicts"/>.</summary>
    public static List<NamedConflict> AllIn(ParseTable table, CancellationToken cancel)
    {
        List<NamedConflict> named = [];
        RuleNames? names = null;
        foreach (ParseState state in table.States.Where(state => state.Conflicts.Length > 0))
        {
            cancel.ThrowIfCancellationRequested();
            names ??= new RuleNames(table.Grammar);
            var itemsByNext = state.Items(table.Grammar).ToLookup(item => item.Next);
            foreach (Conflict conflict in state.Conflicts)
            {
                named.Add(Name(state, conflict, itemsByNext[conflict.Terminal], names));
            }
        }

        return named;
    }

    private static NamedConflict Name(ParseState state, Conflict conflict, IEnumerable<Item> shifts, RuleNames names)
    {
        string token = RuleNames.Of(conflict.Terminal);
        string[] rules = Array.ConvertAll(conflict.Rules, names.Of);
        if (conflict.HasShift)
        {
            string[] occasions = [.. shifts.Select(item => $"{token} in {names.Of(item)}")];
            return new(ApprovalEntry.ShiftReduce, Shift, rules, occasions);
        }

        return state.Errors.Contains(conflict.Terminal.Index)
            ? new(ApprovalEntry.ReduceReduce, Error, rules, [token])
            : new(ApprovalEntry.ReduceReduce, rules[0], [.. rules.Skip(1)], [token]);
    }
}
