using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Output.Tables;

/// <summary>A number for each code point, as the arrays that the runtime reads (see its <c>ICharacterClasses</c>).</summary>
internal sealed record CharacterTable(int[] Ascii, int[] RangeStarts, int[] RangeClasses)
{
    /// <summary>The classes of a lexer.</summary>
    public static CharacterTable Of(Alphabet alphabet) => Of(alphabet, alphabet.ClassOf);

    /// <summary>The columns of a scannerless grammar's terminals.</summary>
    public static CharacterTable Of(CharacterMap characters, Func<Symbol, int> columnOf) =>
        Of(characters.Alphabet.Merge(each => columnOf(characters.Terminals[each]), out _), codePoint => columnOf(characters.TerminalOf(codePoint)));

    private static CharacterTable Of(Alphabet ranges, Func<int, int> classOf)
    {
        int[] starts = [Dfa.Ascii, .. ranges.Starts.Where(start => start > Dfa.Ascii)];
        return new CharacterTable([.. Enumerable.Range(0, Dfa.Ascii).Select(classOf)], starts, [.. starts.Select(classOf)]);
    }
}
