namespace ParserBuild.Runtime;

/// <summary>Skipped text that is not white space: one match of a <c>%skip</c>, less any white space around it.</summary>
public sealed class SyntaxComment
{
    internal SyntaxComment(Location span, string text) => (Span, Text) = (span, text);

    /// <summary>Where it lies.</summary>
    public Location Span { get; }

    /// <summary>The comment, with its marks.</summary>
    public string Text { get; }

    /// <summary>The same as <see cref="Text"/>.</summary>
    public override string ToString() => Text;
}
