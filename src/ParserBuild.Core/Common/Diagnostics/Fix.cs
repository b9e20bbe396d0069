using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Common.Diagnostics;

/// <summary>Replaces a span by a text. An empty span inserts, and an empty text deletes.</summary>
internal sealed record SourceEdit(SourceSpan Span, string NewText);

/// <summary>A remedy that a program can apply, as an editor's quick fix does.</summary>
/// <param name="Title">What it does, in a few words, such as <c>Declare %left '+'</c>.</param>
/// <param name="Edits">They lie in one file, and do not overlap.</param>
internal sealed record Fix(string Title, IReadOnlyList<SourceEdit> Edits)
{
    public static Fix Replacing(SourceSpan span, string text) => Replacing([span], text);

    public static Fix Replacing(IEnumerable<SourceSpan> spans, string text) =>
        new($"Change to {text}", [.. spans.Select(span => new SourceEdit(span, text))]);

    public static Fix Removing(SourceSpan span) => new($"Remove {span.Text}", [new SourceEdit(span, "")]);

    /// <summary>The text of the file after the edits.</summary>
    public string Apply()
    {
        var edited = new TextEdits(Edits[0].Span.File);
        foreach (SourceEdit edit in Edits) edited.Replace(edit.Span, edit.NewText);
        return edited.Apply();
    }

    // A diagnostic that is found twice is reported once, so equal fixes must compare equal.
    public bool Equals(Fix? other) => other is not null && Title == other.Title && Edits.SequenceEqual(other.Edits);

    public override int GetHashCode() => Title.GetHashCode();
}
