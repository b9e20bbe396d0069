using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Trees;

/// <summary>
/// The input that the nodes of one tree share. Lines and comments are found when first asked for, by any thread.
/// </summary>
internal sealed class TreeText
{
    private LineIndex? _lines;

    /// <param name="text">Null if the tokens came without it.</param>
    public TreeText(string? text) => Whole = text;

    public string? Whole { get; }

    /// <summary>As <see cref="TreeBuilder.HasOtherTokens"/>.</summary>
    public bool HasOtherTokens { get; set; }

    /// <summary>In the order of the text; null until someone has asked.</summary>
    public List<Location>? Comments { get; set; }

    /// <summary>A user's lexer may give any offsets; those outside the text have none of it.</summary>
    public ReadOnlySpan<char> Slice(int start, int end) =>
        start >= 0 && start <= end && end <= Whole?.Length ? Whole.AsSpan(start, end - start) : default;

    public Location Locate(Location place)
    {
        if (Whole is null || (place.Line != 0 && place.EndLine != 0)) return place;
        lock (this) return (_lines ??= new LineIndex()).Locate(Whole.AsSpan(), place);
    }
}
