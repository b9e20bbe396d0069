using ParserBuild.Core.Lexing;
using ParserBuild.Core.Patterns;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>The UTF-16 code units from one to another, both included.</summary>
internal readonly record struct CharRange(int First, int Last);

/// <summary>
/// Makes the C# that tests whether a character is in a set. A set of few ranges becomes a pattern. Any other gets one
/// bit in a table of bytes, which eight sets share.
/// </summary>
internal sealed class CharacterTests
{
    private const int MaxRangesInPattern = 2;
    private const int SetsPerTable = 8;

    private readonly List<CodePointSet> _tabled = [];

    /// <summary>The ranges of a set among the UTF-16 code units. A surrogate is in no set.</summary>
    public static List<CharRange> RangesOf(CodePointSet set, bool complement = false)
    {
        List<int> bounds = [.. set.Bounds.Select(bound => Math.Min(bound, char.MaxValue + 1))];
        if (complement) bounds = [0, .. bounds, char.MaxValue + 1];

        List<CharRange> ranges = [];
        for (int i = 0; i + 1 < bounds.Count; i += 2)
        {
            if (bounds[i] < bounds[i + 1]) ranges.Add(new CharRange(bounds[i], bounds[i + 1] - 1));
        }

        return ranges;
    }

    private static string Literal(int character) => character switch
    {
        '\'' or '\\' => $"'\\{(char)character}'",
        '\n' => @"'\n'",
        '\r' => @"'\r'",
        '\t' => @"'\t'",
        >= ' ' and <= '~' => $"'{(char)character}'",
        _ => $"'\\u{Hex(character)}'",
    };

    /// <summary>The test of whether the variable <c>c</c> is in a set.</summary>
    /// <param name="first">What stands for <c>c</c> the first time, which may be an assignment to it.</param>
    public string Of(CodePointSet set, string first = "c")
    {
        List<CharRange> ranges = RangesOf(set);
        if (ranges.Count <= MaxRangesInPattern) return $"{first} is {string.Join(" or ", ranges.Select(PatternOf))}";

        if (!_tabled.Contains(set)) _tabled.Add(set);
        int index = _tabled.IndexOf(set);
        string table = $"{ShortcutTables.ClassName}.Sets{Number(index / SetsPerTable)}";
        string inTable = $"({table}[c] & {Number(1 << (index % SetsPerTable))}) != 0";

        // The sets of a coded state have either every character beyond ASCII or none.
        return set.Contains(Dfa.Ascii) ? $"({first} < 128 ? {inTable} : !char.IsSurrogate(c))" : $"{first} < 128 && {inTable}";
    }

    /// <summary>Adds the tables that the tests so far refer to.</summary>
    public void AddTablesTo(ShortcutTables tables)
    {
        for (int first = 0; first < _tabled.Count; first += SetsPerTable)
        {
            IEnumerable<CodePointSet> sets = _tabled.Skip(first).Take(SetsPerTable);
            tables.AddByCharacter($"Sets{Number(first / SetsPerTable)}", character => BitsOf(character, sets));
        }
    }

    private static int BitsOf(int character, IEnumerable<CodePointSet> sets) =>
        sets.Select((set, bit) => set.Contains(character) ? 1 << bit : 0).Sum();

    private static string PatternOf(CharRange range) =>
        range.First == range.Last ? Literal(range.First) : $">= {Literal(range.First)} and <= {Literal(range.Last)}";
}
