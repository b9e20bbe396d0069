namespace ParserBuild.Runtime.Engine;

/// <summary>
/// U+FEFF, which stays at the start of a text that was decoded without regard to it. A parser passes over it unless the
/// grammar reads it.
/// </summary>
internal static class ByteOrderMark
{
    public const string Text = "\uFEFF";

    public static bool Begins(ReadOnlySpan<char> text) => !text.IsEmpty && text[0] == Text[0];
}
