namespace ParserBuild.Runtime.Errors;

/// <summary>The parts of the message for a syntax error in a scannerless grammar.</summary>
internal readonly struct TextError
{
    private readonly Location _place;
    private readonly string _found;
    private readonly string _word;
    private readonly List<string> _expected;

    /// <param name="place">The offsets of the error, without lines and columns.</param>
    /// <param name="found">The unexpected text, as the message shows it.</param>
    /// <param name="word">The word that the error lies within, or the empty string.</param>
    /// <param name="expected">The names of what could have stood there.</param>
    public TextError(Location place, string found, string word, List<string> expected) =>
        (_place, _found, _word, _expected) = (place, found, word, expected);

    public void Deconstruct(out Location place, out string found, out string word, out List<string> expected) =>
        (place, found, word, expected) = (_place, _found, _word, _expected);
}
