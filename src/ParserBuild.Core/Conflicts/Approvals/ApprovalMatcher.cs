using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using static ParserBuild.Core.Conflicts.Approvals.ApprovalEntry;

namespace ParserBuild.Core.Conflicts.Approvals;

/// <summary>
/// Checks conflicts against the entries of a file, and remembers the lines that they needed. An entry may say more than
/// a conflict needs. So when an edit or a stronger table removes a competing rule, the build only warns of a stale
/// line.
/// </summary>
internal sealed class ApprovalMatcher(ApprovalFile file)
{
    // After a merge, one cause can have two entries. They count as one.
    private readonly List<ListedCause> _causes =
        [.. file.Entries.GroupBy(entry => entry.Cause, (key, entries) => new ListedCause(key, [.. entries]))];

    private readonly Dictionary<string, List<ListedCause>> _candidates = [];

    /// <summary>Says what the file lacks, in words that can follow its name. Null if it lists the conflict.</summary>
    public string? FindObjection(NamedConflict conflict)
    {
        List<ListedCause> candidates = CandidatesFor(conflict);
        if (candidates.Count == 0) return HasOtherWinner(conflict) ? "approves another winner" : "does not list it";

        ListedCause? match = candidates.Find(cause => conflict.Occasions.All(cause.Occasions.Contains));
        ListedCause nearest = match ?? candidates[0];

        // Even an entry that falls short is not stale, if part of it is what the conflict needs.
        if (conflict.Occasions.Any(nearest.Occasions.Contains))
        {
            nearest.Needed.UnionWith([conflict.Winner, .. conflict.Losers, .. conflict.Occasions]);
        }

        if (match is not null) return null;
        string missing = conflict.Occasions.First(occasion => !nearest.Occasions.Contains(occasion));
        return $"lists these rules, but not \"{On} {missing}\"";
    }

    /// <summary>Warns of what no conflict given to <see cref="FindObjection"/> has needed.</summary>
    public void ReportStale(DiagnosticBag diagnostics)
    {
        foreach (ListedCause cause in _causes)
        {
            foreach (ApprovalEntry entry in cause.Entries) ReportStale(entry, cause.Needed, diagnostics);
        }
    }

    private static void ReportStale(ApprovalEntry entry, HashSet<string> needed, DiagnosticBag diagnostics)
    {
        const string Stale = "matches no conflict of the grammar.";
        if (needed.Count == 0)
        {
            Warn(entry.Heading, $"This entry {Stale} It approves the {entry.Summary}.", string.Concat(entry.Lines));
            return;
        }

        foreach (ApprovalLine line in entry.Lines)
        {
            if (!needed.Contains(line.Value)) Warn(line, $"The line \"{line}\" {Stale}", line.Value);
        }

        void Warn(ApprovalLine line, string problem, string text)
        {
            const string Remedy = $"Remove it, by hand or with {ApprovalCheck.Commands}.";
            diagnostics.Add(new Diagnostic(Codes.StaleApproval, line.Span, problem + LookAlikes.Mention(text), Remedy));
        }
    }

    /// <summary>The causes with the conflict's winner and at least its losers, the closest first.</summary>
    private List<ListedCause> CandidatesFor(NamedConflict conflict)
    {
        if (_candidates.TryGetValue(conflict.Cause, out List<ListedCause>? known)) return known;
        IEnumerable<ListedCause> covering = _causes.Where(cause => Covers(cause.Entries[0]));
        return _candidates[conflict.Cause] = [.. covering.OrderBy(cause => cause.Key.Length)];

        bool Covers(ApprovalEntry entry) =>
            entry.Kind == conflict.Kind
            && entry.Winner == conflict.Winner
            && !conflict.Losers.Except(entry.ValuesOf(Loses)).Any();
    }

    private bool HasOtherWinner(NamedConflict conflict) => file.Entries.Exists(entry =>
        entry.Kind == conflict.Kind
        && !conflict.Losers.Append(conflict.Winner).Except(entry.ValuesOf(Loses).Append(entry.Winner)).Any());

    /// <summary>The entries that have one <see cref="ApprovalEntry.Cause"/>.</summary>
    private sealed record ListedCause(string Key, ApprovalEntry[] Entries)
    {
        public HashSet<string> Occasions { get; } = [.. Entries.SelectMany(entry => entry.ValuesOf(On))];

        /// <summary>The values of the lines that some conflict has needed.</summary>
        public HashSet<string> Needed { get; } = [];
    }
}
