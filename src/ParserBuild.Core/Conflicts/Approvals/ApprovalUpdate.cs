using static ParserBuild.Core.Conflicts.Approvals.ApprovalEntry;

namespace ParserBuild.Core.Conflicts.Approvals;

/// <summary>Makes a file list exactly the given conflicts, in order, and loses none of its comments.</summary>
internal static class ApprovalUpdate
{
    public static ApprovalFile NewFile() => new()
    {
        Introduction =
        {
            "# The conflicts that may stand in this grammar. Any other fails the build.",
            "# To update: dotnet build -p:ApproveConflicts=true. Comments are kept, so say why each is harmless.",
        },
    };

    public static void Apply(ApprovalFile file, IEnumerable<NamedConflict> conflicts)
    {
        Dictionary<string, ApprovalEntry> entries =
            conflicts.GroupBy(conflict => conflict.Cause).ToDictionary(cause => cause.Key, EntryFor);
        foreach (ApprovalEntry old in file.Entries)
        {
            if (entries.TryGetValue(old.Cause, out ApprovalEntry? entry))
            {
                CarryComments(old, entry);
                continue;
            }

            string[] comments = [.. old.Heading.Comments, .. old.Lines.SelectMany(line => line.Comments), .. old.CommentsBelow];
            if (comments.Length > 0) file.ClosingComments.AddRange(["", .. Orphans(comments, $"the {old.Summary}")]);
        }

        file.Entries.Clear();
        file.Entries.AddRange(entries.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => pair.Value));
    }

    private static ApprovalEntry EntryFor(IEnumerable<NamedConflict> cause)
    {
        NamedConflict first = cause.First();
        var entry = new ApprovalEntry(new ApprovalLine(first.Kind, ""));
        Add(Wins, [first.Winner]);
        Add(Loses, first.Losers);
        Add(On, cause.SelectMany(conflict => conflict.Occasions).Distinct());
        return entry;

        void Add(string keyword, IEnumerable<string> values)
        {
            IEnumerable<string> sorted = values.OrderBy(value => value, StringComparer.Ordinal);
            entry.Lines.AddRange(sorted.Select(value => new ApprovalLine(keyword, value)));
        }
    }

    // After a merge an entry or a line may stand twice, so comments are added to those already carried.
    private static void CarryComments(ApprovalEntry old, ApprovalEntry entry)
    {
        Dictionary<string, ApprovalLine> lines = entry.Lines.Prepend(entry.Heading).ToDictionary(line => line.ToString());
        entry.CommentsBelow.AddRange(old.CommentsBelow);
        foreach (ApprovalLine line in old.Lines.Prepend(old.Heading).Where(line => line.Comments.Any()))
        {
            if (!lines.TryGetValue(line.ToString(), out ApprovalLine? kept))
            {
                entry.CommentsBelow.AddRange(Orphans(line.Comments, $"the line \"{line}\""));
                continue;
            }

            kept.CommentsAbove.AddRange(kept.CommentAtEnd is null ? line.CommentsAbove : line.Comments);
            kept.CommentAtEnd ??= line.CommentAtEnd;
        }
    }

    // Without its subject, a comment would seem to be about whatever now stands next to it.
    private static IEnumerable<string> Orphans(IEnumerable<string> comments, string subject) =>
        comments.Where(comment => comment.Length > 0).Prepend($"# Gone: {subject}. Its comments were:");
}
