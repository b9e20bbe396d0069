using System.Globalization;

namespace ParserBuild.Tasks;

/// <summary>MSBuild's conventions for text.</summary>
internal static class MSBuildText
{
    private const string SpecialCharacters = "%*?@$();'";

    /// <summary>Escapes a path for an item's name or metadata, both of which MSBuild unescapes.</summary>
    public static string Escape(string path) => string.Concat(path.Select(Escape));

    /// <summary>Splits a list such as <c>text;html</c> at semicolons, commas and white space.</summary>
    public static string[] SplitList(string list) =>
        list.Split([';', ',', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static string Escape(char character)
    {
        if (SpecialCharacters.IndexOf(character) < 0) return character.ToString();
        return "%" + ((int)character).ToString("x2", CultureInfo.InvariantCulture);
    }
}
