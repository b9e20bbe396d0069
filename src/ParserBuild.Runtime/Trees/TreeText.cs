using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Trees;

/// <summary>The input that the nodes of one tree share. Lines are counted when first asked for, by any thread.</summary>
/// <param name="text">Null if the tokens came without it.</param>
internal sealed class TreeText(string? text)
{
    private readonly LineIndex _lines = new();

    /// <summary>A user's lexer may give any offsets; those outside the text have none of it.</summary>
    public ReadOnlySpan<char> Slice(Location place) =>
        place.Start >= 0 && place.Start <= place.End && place.End <= text?.Length ? text.AsSpan(place.Start, place.Length) : default;

    public Location Locate(Location place)
    {
        if (text is null || (place.Line != 0 && place.EndLine != 0)) return place;
        lock (_lines) return _lines.Locate(text.AsSpan(), place);
    }
}
