using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Trees;

/// <summary>The input that the nodes of one tree share. Lines are counted when first asked for, by any thread.</summary>
internal sealed class TreeText
{
    private readonly LineIndex _lines = new();
    private readonly string? _text;

    /// <param name="text">Null if the tokens came without it.</param>
    public TreeText(string? text) => _text = text;

    /// <summary>A user's lexer may give any offsets; those outside the text have none of it.</summary>
    public ReadOnlySpan<char> Slice(Location place) =>
        place.Start >= 0 && place.Start <= place.End && place.End <= _text?.Length ? _text.AsSpan(place.Start, place.Length) : default;

    public Location Locate(Location place)
    {
        if (_text is null || (place.Line != 0 && place.EndLine != 0)) return place;
        lock (_lines) return _lines.Locate(_text.AsSpan(), place);
    }
}
