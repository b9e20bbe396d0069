namespace ParserBuild.Core.Conflicts.Approvals;

/// <summary>Lays out an approval file. Reading the text and writing it again gives the same text.</summary>
internal static class ApprovalWriter
{
    private const string Indent = "  ";

    public static string Write(ApprovalFile file)
    {
        List<string> lines = [];
        Add(file.VersionLine, "", file.VersionLine.ToString());
        AddComments(file.Introduction, "");
        foreach (ApprovalEntry entry in file.Entries)
        {
            AddBlank();
            Add(entry.Heading, "", entry.Kind);
            foreach (ApprovalLine line in entry.Lines) Add(line, Indent, $"{line.Keyword,-5} {line.Value}");
            AddComments(entry.CommentsBelow.Where(comment => comment.Length > 0), Indent);
        }

        AddBlank();
        AddComments(file.ClosingComments, "");

        // A blank last line gives the text its final line break.
        AddBlank();
        return string.Join(file.NewLine, lines);

        void Add(ApprovalLine line, string indent, string text)
        {
            AddComments(line.CommentsAbove, indent);
            lines.Add(line.CommentAtEnd is null ? indent + text : $"{indent}{text}  {line.CommentAtEnd}");
        }

        void AddComments(IEnumerable<string> comments, string indent)
        {
            foreach (string comment in comments)
            {
                if (comment.Length == 0) AddBlank();
                else lines.Add(indent + comment);
            }
        }

        void AddBlank()
        {
            if (lines is [.., not ""]) lines.Add("");
        }
    }
}
