using System.Globalization;
using System.Text.RegularExpressions;

namespace ParserBuild.Core.Patterns;

/// <summary>
/// General categories and simple case folding. They come from Unicode.txt, which tools/UnicodeTables.cs writes, and not
/// from the runtime: hosts know different versions of Unicode, and a grammar must give the same lexer in all of them.
/// </summary>
internal static class UnicodeData
{
    private const string SameLetter = "=";

    // The lines of the file by their first word: a category and the bounds of its ranges, or "=" and the cases of a
    // letter.
    private static readonly ILookup<string, int[]> Lines = ReadLines();

    private static readonly Dictionary<int, int[]> CasesByLetter = IndexCases();

    public static CodePointSet Digit { get; } = Category("Nd")!;

    public static CodePointSet Word { get; } =
        CodePointSet.Union([Category("L")!, Category("Mn")!, Digit, Category("Pc")!]);

    public static CodePointSet Space { get; } =
        CodePointSet.Union([Category("Z")!, CodePointSet.Range('\t', '\r'), CodePointSet.Of(0x85)]);

    /// <summary>A category such as <c>Lu</c>, or a group of them such as <c>L</c>; null for any other name.</summary>
    public static CodePointSet? Category(string name)
    {
        CodePointSet[] members =
        [
            .. from line in Lines
               where line.Key.Length == 2 && (line.Key == name || line.Key.Substring(0, 1) == name)
               select CodePointSet.FromBounds(line.First()),
        ];
        return members.Length == 0 ? null : CodePointSet.Union(members);
    }

    /// <summary>
    /// A named block such as <c>IsGreek</c>; null for any other name. .NET's blocks are fixed ranges below U+10000.
    /// </summary>
    public static CodePointSet? Block(string name)
    {
        bool isPlainWord = name.All(c => char.IsLetterOrDigit(c) || c == '-');
        if (!isPlainWord || !name.StartsWith("Is", StringComparison.Ordinal)) return null;
        try
        {
            string everyCharacter = new([.. Enumerable.Range(0, 0x10000).Select(c => (char)c)]);
            Match block = Regex.Match(everyCharacter, $@"\p{{{name}}}+");
            return CodePointSet.Range(block.Index, block.Index + block.Length - 1);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    public static CodePointSet InAnyCase(int codePoint)
    {
        if (!CasesByLetter.TryGetValue(codePoint, out int[]? cases)) return CodePointSet.Of(codePoint);
        return CodePointSet.Union(Array.ConvertAll(cases, CodePointSet.Of));
    }

    public static CodePointSet InAnyCase(CodePointSet set)
    {
        IEnumerable<int[]> letters = Lines[SameLetter].Where(cases => Array.Exists(cases, set.Contains));
        return CodePointSet.Union([set, .. letters.SelectMany(cases => cases).Select(CodePointSet.Of)]);
    }

    private static Dictionary<int, int[]> IndexCases()
    {
        Dictionary<int, int[]> byLetter = [];
        foreach (int[] cases in Lines[SameLetter])
        {
            foreach (int letter in cases) byLetter.Add(letter, cases);
        }

        return byLetter;
    }

    private static ILookup<string, int[]> ReadLines()
    {
        using var reader = new StreamReader(typeof(UnicodeData).Assembly.GetManifestResourceStream("Unicode.txt"));
        string[] lines = reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return lines.Select(line => line.Split(' ')).ToLookup(words => words[0], words => words.Skip(1).Select(Hex).ToArray());

        static int Hex(string word) => int.Parse(word, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
    }
}
