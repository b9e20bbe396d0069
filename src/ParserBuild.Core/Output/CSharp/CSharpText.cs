using System.Globalization;
using System.Text;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;

namespace ParserBuild.Core.Output.CSharp;

/// <summary>Turns any text into C#: names, literals and comments.</summary>
internal static class CSharpText
{
    public const string Runtime = "global::ParserBuild.Runtime";
    public const string Location = Runtime + ".Location";
    public const string CharSpan = "global::System.ReadOnlySpan<char>";

    // Each of these stands before a type's name. No name in a user's program can hide an alias that is followed by "::".
    public const string Engine = "YYEngine::";
    public const string NewerEngine = "YYRuntime::";
    public const string Inline = "[YYCompiler::MethodImpl(YYCompiler::MethodImplOptions.AggressiveInlining)]";
    public const string NeverInline = "[YYCompiler::MethodImpl(YYCompiler::MethodImplOptions.NoInlining)]";

    /// <summary>Declares the aliases above.</summary>
    public const string Aliases = $"""
        using YYCompiler = global::System.Runtime.CompilerServices;
        using YYEngine = {Runtime}.Engine;
        using YYRuntime = {Runtime}.{GeneratorVersion.RuntimeNamespace}; // If this is missing, update ParserBuild.Runtime.
        """;

    // Metadata holds a name of 1,023 bytes, at up to three for a character, and some names get a prefix or a suffix.
    private const int LongestName = 300;

    public static bool IsIdentifier(string name) => name.Length > 0 && StartsName(name[0]) && name.All(ContinuesName);

    /// <summary>The nearest identifier: <c>a_b</c> for <c>a.b</c>. A keyword still needs <see cref="Escape"/>.</summary>
    public static string ToIdentifier(string text)
    {
        string name = new([.. SpellAstralLetters(text).Select(c => ContinuesName(c) ? c : '_')]);
        return name.Length > 0 && StartsName(name[0]) ? name : "_" + name;
    }

    /// <summary>The words of a text run together, each with a capital: <c>MyCalc</c> for <c>my-calc</c>.</summary>
    public static string ToPascalCase(string text)
    {
        var name = new StringBuilder();
        bool startsWord = true;
        foreach (char c in SpellAstralLetters(text))
        {
            bool isPart = c != '_' && ContinuesName(c);
            if (isPart) name.Append(startsWord ? char.ToUpperInvariant(c) : c);
            startsWord = !isPart;
        }

        return name.ToString();
    }

    public static string Escape(string identifier) =>
        CSharpKeywords.Contains(identifier) ? "@" + identifier : identifier;

    /// <summary>Takes a name that is not yet among <paramref name="taken"/>, by adding a number if need be.</summary>
    public static string Claim(string name, HashSet<string> taken)
    {
        if (name.Length > LongestName) name = name.Substring(0, LongestName);
        string unique = name;
        for (int suffix = 2; !taken.Add(unique); suffix++) unique = $"{name}_{Number(suffix)}";
        return unique;
    }

    public static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Boolean(bool value) => value ? "true" : "false";

    public static string StringLiteral(string text) =>
        $"\"{OnOneLine(text.Replace("\\", "\\\\").Replace("\"", "\\\""))}\"";

    public static string XmlText(string text) =>
        OnOneLine(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    /// <summary>Escapes whatever could end a line or is no character at all.</summary>
    public static string OnOneLine(string text)
    {
        if (!text.Any(NeedsEscape)) return text;
        return string.Concat(text.Select(c => NeedsEscape(c) ? "\\u" + Hex(c) : c.ToString()));
    }

    /// <summary>The four hexadecimal digits of a UTF-16 code unit.</summary>
    public static string Hex(int codeUnit) => codeUnit.ToString("X4", CultureInfo.InvariantCulture);

    /// <summary>
    /// The compiler takes no character above U+FFFF in an identifier, so such a letter becomes <c>U1D4B3</c>.
    /// </summary>
    private static string SpellAstralLetters(string text)
    {
        var spelled = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            if (!char.IsSurrogatePair(text, i) || !Letters.ContinuesName(text, i)) spelled.Append(text[i]);
            else spelled.Append('U').Append(char.ConvertToUtf32(text, i++).ToString("X", CultureInfo.InvariantCulture));
        }

        return spelled.ToString();
    }

    private static bool NeedsEscape(char c) =>
        char.IsControl(c) || char.IsSurrogate(c) || c is '\u2028' or '\u2029' or >= '\uFFFE';

    private static bool StartsName(char c) =>
        c == '_' || char.IsLetter(c) || char.GetUnicodeCategory(c) == UnicodeCategory.LetterNumber;

    private static bool ContinuesName(char c) => StartsName(c) || char.GetUnicodeCategory(c)
        is UnicodeCategory.DecimalDigitNumber or UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
