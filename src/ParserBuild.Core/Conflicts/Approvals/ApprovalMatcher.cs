using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using static ParserBuild.Core.Conflicts.Approvals.ApprovalEntry;

namespace ParserBuild.Core.Conflicts.Approvals;

/// <summary>
/// Holds conflicts against a file's entries, and remembers the lines that they needed. An entry may say more than a
/// conflict needs: taking a competitor away, by an edit or by a stronger table, leaves a stale line and fails no build.
/// </summary>
internal sealed class ApprovalMatcher(ApprovalFile file)
{
    // A merge can leave one cause in two entries. They count as one.
    private readonly ILookup<string, ApprovalEntry> _causes = file.Entries.ToLookup(entry => entry.Cause);
    private readonly Dictionary<string, List<Cause>> _candidates = [];
    private readonly Dictionary<string, Cause> _indexed = [];

    /// <summary>Null if the conflict is listed; otherwise what the file lacks, to follow the file's name in a sentence.</summary>
    public string? FindLack(NamedConflict conflict)
    {
        if (!_candidates.TryGetValue(conflict.Cause, out List<Cause>? candidates)) _candidates[conflict.Cause] = candidates = CandidatesFor(conflict);
        if (candidates.Count == 0) return HasOtherWinner(conflict) ? "approves another winner" : "does not list it";

        Cause? match = candidates.Find(cause => conflict.Occasions.All(cause.Occasions.Contains));
        Cause nearest = match ?? candidates[0];

        // Even an entry that falls short is not stale, if part of it is what the conflict needs.
        if (conflict.Occasions.Any(nearest.Occasions.Contains)) nearest.Needed.UnionWith([conflict.Winner, .. conflict.Losers, .. conflict.Occasions]);
        if (match is not null) return null;
        return $"lists these rules, but not \"{On} {conflict.Occasions.First(occasion => !nearest.Occasions.Contains(occasion))}\"";
    }

    /// <summary>Warns of what no conflict given to <see cref="FindLack"/> has needed.</summary>
    public void ReportStale(SourceFile source, DiagnosticBag diagnostics)
    {
        foreach (IGrouping<string, ApprovalEntry> entries in _causes)
        {
            HashSet<string> needed = _indexed.TryGetValue(entries.Key, out Cause? cause) ? cause.Needed : [];
            foreach (ApprovalEntry entry in entries)
            {
                if (needed.Count == 0)
                {
                    Warn(entry.Heading, $"This entry matches no conflict of the grammar. It approves the {entry.Summary}.", string.Concat(entry.Lines));
                    continue;
                }

                foreach (ApprovalLine line in entry.Lines.Where(line => !needed.Contains(line.Value)))
                {
                    Warn(line, $"The line \"{line}\" matches no conflict of the grammar.", line.Value);
                }
            }
        }

        void Warn(ApprovalLine line, string problem, string suspect) =>
            diagnostics.Add(new Diagnostic(Codes.StaleApproval, line.Span, problem + LookAlikes.Mention(suspect), $"Remove it, by hand or with {ApprovalCheck.Commands}."));
    }

    /// <summary>The causes with the conflict's winner and at least its losers, the closest first.</summary>
    private List<Cause> CandidatesFor(NamedConflict conflict) =>
    [
        .. from entries in _causes
           let entry = entries.First()
           where entry.Kind == conflict.Kind && entry.Winner == conflict.Winner && !conflict.Losers.Except(entry.ValuesOf(Loses)).Any()
           orderby entries.Key.Length
           select Index(entries),
    ];

    private bool HasOtherWinner(NamedConflict conflict) => file.Entries.Exists(entry =>
        entry.Kind == conflict.Kind
        && !conflict.Losers.Append(conflict.Winner).Except(entry.ValuesOf(Loses).Append(entry.Winner)).Any());

    private Cause Index(IGrouping<string, ApprovalEntry> entries) =>
        _indexed.TryGetValue(entries.Key, out Cause? cause) ? cause : _indexed[entries.Key] = new Cause([.. entries.SelectMany(entry => entry.ValuesOf(On))], []);

    private sealed record Cause(HashSet<string> Occasions, HashSet<string> Needed);
}
