using System.Globalization;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Patterns;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>Writes tests of a character against a set: as a pattern where that is short, and otherwise as a bit in a table.</summary>
internal sealed class CharacterTests
{
    /// <summary>The generated class that holds the tables.</summary>
    public const string TablesClass = "YYShortcuts";

    private const int MaxRangesInPattern = 2;
    private const int SetsPerTable = 8;

    private readonly List<CodePointSet> _tabled = [];

    /// <summary>The ranges of a set among the UTF-16 code units. A surrogate is in no set.</summary>
    public static List<(int First, int Last)> RangesOf(CodePointSet set, bool complement = false)
    {
        List<int> bounds = [.. set.Bounds.Select(bound => Math.Min(bound, char.MaxValue + 1))];
        if (complement) bounds = [0, .. bounds, char.MaxValue + 1];
        return [.. Enumerable.Range(0, bounds.Count / 2).Select(i => (First: bounds[2 * i], Last: bounds[(2 * i) + 1] - 1)).Where(range => range.First <= range.Last)];
    }

    private static string Literal(int character) => character switch
    {
        '\'' or '\\' => $"'\\{(char)character}'",
        '\n' => @"'\n'",
        '\r' => @"'\r'",
        '\t' => @"'\t'",
        >= ' ' and <= '~' => $"'{(char)character}'",
        _ => $"'\\u{character.ToString("X4", CultureInfo.InvariantCulture)}'",
    };

    /// <summary>An expression about the variable <c>c</c>.</summary>
    /// <param name="first">Its first mention, which may set it.</param>
    public string Of(CodePointSet set, string first = "c")
    {
        List<(int First, int Last)> ranges = RangesOf(set);
        if (ranges.Count <= MaxRangesInPattern) return $"{first} is {string.Join(" or ", ranges.Select(PatternOf))}";

        if (!_tabled.Contains(set)) _tabled.Add(set);
        int index = _tabled.IndexOf(set);
        string inTable = $"({TablesClass}.Sets{Number(index / SetsPerTable)}[c] & {Number(1 << (index % SetsPerTable))}) != 0";
        return set.Contains(Dfa.Ascii) ? $"({first} < 128 ? {inTable} : !char.IsSurrogate(c))" : $"{first} < 128 && {inTable}";
    }

    /// <summary>The tables that the tests so far refer to.</summary>
    public IEnumerable<(string Name, int[] Bits)> Tables()
    {
        for (int first = 0; first < _tabled.Count; first += SetsPerTable)
        {
            IEnumerable<CodePointSet> sets = _tabled.Skip(first).Take(SetsPerTable);
            int[] bits = [.. Enumerable.Range(0, Dfa.Ascii).Select(character => sets.Select((set, bit) => set.Contains(character) ? 1 << bit : 0).Sum())];
            yield return ($"Sets{Number(first / SetsPerTable)}", bits);
        }
    }

    private static string PatternOf((int First, int Last) range) =>
        range.First == range.Last ? Literal(range.First) : $">= {Literal(range.First)} and <= {Literal(range.Last)}";
}
