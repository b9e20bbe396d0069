using System.Globalization;
using ParserBuild.Runtime.Errors;

namespace ParserBuild.Runtime.Engine;

/// <summary>How a message names input that is no token.</summary>
internal static class InvalidText
{
    private const int MaxShown = 20;

    /// <summary>
    /// What the grammar expected says little about a token that went wrong inside, so its message says what stopped it.
    /// </summary>
    public static SyntaxError Error(ReadOnlySpan<char> text, Location place, Expectation expectation)
    {
        List<string> expected = expectation.Names;

        // The lexer gives an empty invalid token for nothing else.
        if (place.IsEmpty) return new SyntaxError(place, "indentation", expected, "the indentation of this line matches no outer block");

        ReadOnlySpan<char> invalid = text.Slice(place.Start, place.Length), rest = text.Slice(place.End);
        string quoted = invalid.Length <= MaxShown ? $"'{invalid.ToString()}'" : "";
        if (expected.Contains(quoted))
        {
            string message = $"the grammar allows {quoted} here, but the lexer is in a mode that does not read it";
            return new SyntaxError(place, Describe(invalid), expected, message);
        }

        if (invalid.Length == FirstCharacter(invalid).Length) return SyntaxError.Unexpected(place, Describe(invalid), expectation);

        return new SyntaxError(place, Describe(invalid), expected, $"{Describe(invalid)}: {WhatStopped(rest)}");
    }

    private static string WhatStopped(ReadOnlySpan<char> rest)
    {
        if (rest.IsEmpty) return "the input ends";
        return rest[0] is '\n' or '\r' ? "the line ends" : $"{Describe(FirstCharacter(rest))} cannot come next";
    }

    private static ReadOnlySpan<char> FirstCharacter(ReadOnlySpan<char> text) =>
        text.Slice(0, text.Length > 1 && char.IsSurrogatePair(text[0], text[1]) ? 2 : 1);

    public static string Describe(ReadOnlySpan<char> text)
    {
        string start = Start(text);
        int visible = CountVisible(start);
        if (start[0] is ' ' or '\t' or '\n') return start[0] switch { ' ' => "space", '\t' => "tab", _ => "end of line" };

        int codePoint = LengthAt(start, 0) == 2 ? char.ConvertToUtf32(start, 0) : start[0];
        if (visible == 0) return FormattableString.Invariant($"character U+{codePoint:X4}");
        if (text.Length == LengthAt(start, 0)) return $"character '{start}'";
        return $"unfinished token {Quote(text)}";
    }

    /// <summary>The text in quotes, cut short where it is long or holds what cannot be shown.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        int visible = CountVisible(Start(text));
        return $"'{text.Slice(0, visible).ToString()}{(visible < text.Length ? "..." : "")}'";
    }

    private static string Start(ReadOnlySpan<char> text) => text.Slice(0, Math.Min(text.Length, MaxShown + 1)).ToString();

    private static int CountVisible(string start)
    {
        int visible = 0;
        int limit = Math.Min(start.Length, MaxShown);
        while (visible < limit && CanBeShown(visible)) visible += LengthAt(start, visible);
        return visible;

        bool CanBeShown(int index) => IsVisible(start, index) || (index > 0 && start[index] == ' ');
    }

    private static int LengthAt(string text, int index) => char.IsSurrogatePair(text, index) ? 2 : 1;

    public static bool IsVisible(string text, int index) => CharUnicodeInfo.GetUnicodeCategory(text, index)
        is (< UnicodeCategory.SpaceSeparator or > UnicodeCategory.PrivateUse) and not UnicodeCategory.OtherNotAssigned;
}
