using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime;

// Trivia are the text that the lexer skipped. They have no rows: they are what lies between the tokens.
public partial class SyntaxNode
{
    /// <summary>The skipped text between the token before this node and its first one. An empty node has none.</summary>
    public string LeadingTrivia => Tree.IsEmpty(Cursor) ? "" : Tree.Text.Slice(StartOfLeadingTrivia, Start).ToString();

    /// <summary>
    /// For the root, the skipped text after the last token of the input. Any other node has none, since skipped text
    /// belongs to the token after it.
    /// </summary>
    public string TrailingTrivia =>
        Tree.Text.Slice(Tree.PlaceOfToken(Tree.Rows.LastFilledAt(Cursor.Row)).End, EndOfTrailingTrivia).ToString();

    private int StartOfLeadingTrivia => Tree.PlaceOfToken(Cursor.Previous).End;

    private int EndOfTrailingTrivia
    {
        get
        {
            bool isLastRoot = Parent is null && Tree.Rows.FirstFilledFrom(Tree.Rows.After(Cursor.Row)) == Rows.None;
            return isLastRoot ? Tree.Text.Whole?.Length ?? 0 : Tree.PlaceOfToken(Tree.Rows.LastFilledAt(Cursor.Row)).End;
        }
    }

    /// <summary>
    /// The comments before this node and inside it, in order. For the root, these are all the comments of the input.
    /// </summary>
    public IReadOnlyList<SyntaxComment> Comments()
    {
        List<Location> all = Tree.Text.Comments ??= CommentFinder.FindAll(Tree);
        var from = new Location(StartOfLeadingTrivia, StartOfLeadingTrivia, 0, 0);
        int found = all.BinarySearch(from, Comparer<Location>.Create((one, other) => one.Start.CompareTo(other.Start)));
        int end = EndOfTrailingTrivia;

        List<SyntaxComment> comments = new();
        for (int i = found < 0 ? ~found : found; i < all.Count && all[i].End <= end; i++)
        {
            comments.Add(new SyntaxComment(Tree.Text.Locate(all[i]), Tree.Text.Slice(all[i].Start, all[i].End).ToString()));
        }

        return comments;
    }
}
