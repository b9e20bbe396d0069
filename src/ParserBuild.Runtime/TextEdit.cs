namespace ParserBuild.Runtime;

/// <summary>A change to the input: the text in <see cref="Span"/> gives way to <see cref="NewText"/>.</summary>
public sealed class TextEdit
{
    internal TextEdit(Location span, string newText) => (Span, NewText) = (span, newText);

    /// <summary>The text to take out. It is empty for an insertion.</summary>
    public Location Span { get; }

    /// <summary>The text to put in, with any blanks that it needs. It is empty for a deletion.</summary>
    public string NewText { get; }

    /// <summary>The offsets and the new text, as in <c>4..4 " then"</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"{Span.Start}..{Span.End} \"{NewText}\"");
}
