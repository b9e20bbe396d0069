namespace ParserBuild.Runtime.Engine;

internal static class CodePoints
{
    public static bool IsPair(ReadOnlySpan<char> text, int position) =>
        char.IsHighSurrogate(text[position]) && position + 1 < text.Length && char.IsLowSurrogate(text[position + 1]);

    /// <summary>Reads a code point, and moves past it. Half a surrogate pair is returned as it is.</summary>
    public static int Take(ReadOnlySpan<char> text, ref int position) =>
        IsPair(text, position) ? char.ConvertToUtf32(text[position++], text[position++]) : text[position++];
}
