namespace ParserBuild.Runtime.Engine;

/// <summary>What messages and repair take for a word, whatever the grammar's own names are made of.</summary>
internal static class Words
{
    public static bool IsInWord(char c) => char.IsLetterOrDigit(c) || c == '_';

    public static bool IsWord(ReadOnlySpan<char> text) =>
        !text.IsEmpty && IsInWord(text[0]) && !char.IsDigit(text[0]) && IsInWord(text[text.Length - 1]);
}
