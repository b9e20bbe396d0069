using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Approvals;

/// <summary>A <c>.conflicts</c> file with all its comments. docs/approvals.md defines the format.</summary>
internal sealed class ApprovalFile
{
    public const string Extension = ".conflicts";
    public const string Signature = "parserbuild-conflicts";
    public const int Version = 1;

    public ApprovalLine VersionLine { get; } = new(Signature, FormattableString.Invariant($"{Version}"));

    /// <summary>
    /// The comments that follow the version and belong to no entry. In any list of comments, "" is a blank line.
    /// </summary>
    public List<string> Introduction { get; } = [];

    public List<ApprovalEntry> Entries { get; } = [];

    public List<string> ClosingComments { get; } = [];

    public string NewLine { get; init; } = "\n";
}

/// <summary>One cause: on each of the tokens listed, one action wins over the same rules.</summary>
internal sealed class ApprovalEntry(ApprovalLine heading)
{
    public const string ShiftReduce = "shift/reduce";
    public const string ReduceReduce = "reduce/reduce";
    public const string FirstFollow = "first/follow";
    public const string FirstFirst = "first/first";
    public const string Wins = "wins";
    public const string Loses = "loses";
    public const string On = "on";

    /// <summary>The line that names the kind of conflict.</summary>
    public ApprovalLine Heading { get; } = heading;

    public List<ApprovalLine> Lines { get; } = [];

    /// <summary>The comments right below the last line.</summary>
    public List<string> CommentsBelow { get; } = [];

    public string Kind => Heading.Keyword;

    public string Winner => ValuesOf(Wins).First();

    public string Cause => NamedConflict.CauseOf(Kind, Winner, ValuesOf(Loses).Distinct());

    public string Summary =>
        $"{Kind} conflict in which {Quote(Winner)} wins over {Wording.List([.. ValuesOf(Loses).Select(Quote)])}";

    public IEnumerable<string> ValuesOf(string keyword) =>
        Lines.Where(line => line.Keyword == keyword).Select(line => line.Value);

    private static string Quote(string action) =>
        action is NamedConflict.Shift or NamedConflict.Error ? $"the {action}" : $"\"{action}\"";
}

/// <summary>A line that is not only a comment. Lines are compared by identity.</summary>
/// <param name="value">The words after the keyword, with one space between them.</param>
internal sealed class ApprovalLine(string keyword, string value)
{
    public string Keyword { get; } = keyword;

    public string Value { get; } = value;

    public SourceSpan Span { get; init; }

    public List<string> CommentsAbove { get; } = [];

    public string? CommentAtEnd { get; set; }

    public IEnumerable<string> Comments => CommentAtEnd is null ? CommentsAbove : CommentsAbove.Append(CommentAtEnd);

    public override string ToString() => Value.Length == 0 ? Keyword : $"{Keyword} {Value}";
}
