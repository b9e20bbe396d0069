using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Tables.TwoStack;

/// <summary>The column of each code point, as the arrays that the runtime reads (see its <c>ICharacterTables</c>).</summary>
internal sealed record CharacterTable(int[] Ascii, int[] RangeStarts, int[] RangeColumns)
{
    public static CharacterTable Of(CharacterMap characters, Func<Symbol, int> columnOf)
    {
        Alphabet joined = characters.Alphabet.Merge(each => columnOf(characters.Terminals[each]), out _);
        int[] starts = [Dfa.Ascii, .. joined.Starts.Where(start => start > Dfa.Ascii)];
        return new CharacterTable([.. Enumerable.Range(0, Dfa.Ascii).Select(ColumnAt)], starts, Array.ConvertAll(starts, ColumnAt));

        int ColumnAt(int codePoint) => columnOf(characters.TerminalOf(codePoint));
    }
}
