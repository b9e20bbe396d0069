using System.ComponentModel;

namespace ParserBuild.Runtime.Version_0_2_0_OrLater;

/// <summary>What a parser reads. Pass a string or a span of characters: each converts to this type.</summary>
/// <remarks>
/// No program has a method that takes this type, so a generated overload that does cannot collide with one of the
/// user's.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct ParserInput
{
    private readonly string? _string;

    private ParserInput(ReadOnlySpan<char> characters, string? text)
    {
        Characters = characters;
        _string = text;
    }

    /// <summary>The text.</summary>
    public ReadOnlySpan<char> Characters { get; }

    /// <summary>A text.</summary>
    public static implicit operator ParserInput(string text) =>
        new(text.AsSpan(), text ?? throw new ArgumentNullException(nameof(text)));

    /// <summary>A text.</summary>
    public static implicit operator ParserInput(ReadOnlySpan<char> text) => new(text, null);

    /// <summary>A text.</summary>
    public static implicit operator ParserInput(Span<char> text) => new(text, null);

    /// <summary>A text.</summary>
    public static implicit operator ParserInput(char[] text) => new(text, null);

    /// <summary>The text, which is copied unless it was given as a string.</summary>
    public override string ToString() => _string ?? Characters.ToString();
}
