using System.Globalization;
using System.Text.RegularExpressions;

namespace ParserBuild.Core.Patterns;

/// <summary>
/// General categories and simple case folding. They come from Unicode.txt, which tools/UnicodeTables.cs writes, and not from the
/// runtime: hosts know different versions of Unicode, and a grammar must give the same lexer in all of them.
/// </summary>
internal static class UnicodeData
{
    private const string SameLetter = "=";

    // A line is a category with the bounds of its ranges, or the cases of one letter.
    private static readonly ILookup<string, int[]> Lines = ReadLines();

    private static readonly Dictionary<int, int[]> CasesByLetter =
        Lines[SameLetter].SelectMany(cases => cases, (cases, letter) => (cases, letter)).ToDictionary(pair => pair.letter, pair => pair.cases);

    public static CodePointSet Digit { get; } = Category("Nd")!;

    public static CodePointSet Word { get; } = CodePointSet.Union([Category("L")!, Category("Mn")!, Digit, Category("Pc")!]);

    public static CodePointSet Space { get; } = CodePointSet.Union([Category("Z")!, CodePointSet.Range('\t', '\r'), CodePointSet.Of(0x85)]);

    /// <summary>A category such as <c>Lu</c>, or a group of them such as <c>L</c>; null for any other name.</summary>
    public static CodePointSet? Category(string name)
    {
        CodePointSet[] members =
            [.. Lines.Where(line => line.Key.Length == 2 && (line.Key == name || line.Key.Substring(0, 1) == name)).Select(line => CodePointSet.FromBounds(line.First()))];
        return members.Length == 0 ? null : CodePointSet.Union(members);
    }

    /// <summary>A named block such as <c>IsGreek</c>; null for any other name. .NET's blocks are fixed ranges below U+10000.</summary>
    public static CodePointSet? Block(string name)
    {
        if (!name.StartsWith("Is", StringComparison.Ordinal) || !name.All(c => char.IsLetterOrDigit(c) || c == '-')) return null;
        try
        {
            Match block = Regex.Match(new string([.. Enumerable.Range(0, 0x10000).Select(c => (char)c)]), $@"\p{{{name}}}+");
            return CodePointSet.Range(block.Index, block.Index + block.Length - 1);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    public static CodePointSet InAnyCase(int codePoint) =>
        CasesByLetter.TryGetValue(codePoint, out int[]? cases) ? CodePointSet.Union(Array.ConvertAll(cases, CodePointSet.Of)) : CodePointSet.Of(codePoint);

    public static CodePointSet InAnyCase(CodePointSet set) =>
        CodePointSet.Union([set, .. Lines[SameLetter].Where(cases => Array.Exists(cases, set.Contains)).SelectMany(cases => cases).Select(CodePointSet.Of)]);

    private static ILookup<string, int[]> ReadLines()
    {
        using var reader = new StreamReader(typeof(UnicodeData).Assembly.GetManifestResourceStream("Unicode.txt"));
        return reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '))
            .ToLookup(words => words[0], words => words.Skip(1).Select(word => int.Parse(word, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture)).ToArray());
    }
}
