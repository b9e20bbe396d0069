using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Output.Tables;

/// <summary>
/// The class of each code point, as the arrays that the runtime reads (see its <c>ICharacterClasses</c>).
/// </summary>
/// <param name="Ascii">The class of each ASCII character.</param>
/// <param name="RangeStarts">Beyond ASCII, the first code point of each range whose characters share a class.</param>
internal sealed record CharacterTable(int[] Ascii, int[] RangeStarts, int[] RangeClasses)
{
    /// <summary>The classes of a lexer.</summary>
    public static CharacterTable Of(Alphabet alphabet) => Of(alphabet, alphabet.ClassOf);

    /// <summary>The columns of a scannerless grammar's terminals.</summary>
    public static CharacterTable Of(CharacterMap characters, Func<Symbol, int> columnOf)
    {
        Alphabet ranges = characters.Alphabet.Merge(each => columnOf(characters.Terminals[each]), out _);
        return Of(ranges, codePoint => columnOf(characters.TerminalOf(codePoint)));
    }

    private static CharacterTable Of(Alphabet ranges, Func<int, int> classOf)
    {
        int[] starts = [Dfa.Ascii, .. ranges.Starts.Where(start => start > Dfa.Ascii)];
        return new CharacterTable([.. Enumerable.Range(0, Dfa.Ascii).Select(classOf)], starts, [.. starts.Select(classOf)]);
    }
}
