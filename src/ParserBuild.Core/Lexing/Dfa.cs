using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Lexing;

/// <summary>The lexer's automaton. State 0 is dead: it accepts nothing and leads only to itself.</summary>
/// <param name="Starts">By mode.</param>
/// <param name="Next">By state, then by character class.</param>
/// <param name="Accepts">By state: the rule that wins if the token ends there.</param>
internal sealed record Dfa(Alphabet Alphabet, int[] Starts, int[][] Next, TokenRule?[] Accepts)
{
    public const int Ascii = 128;

    public int StateCount => Next.Length;

    /// <summary>The classes that hold a code point beyond ASCII.</summary>
    public int[] ClassesBeyondAscii => field ??=
        [.. Alphabet.Starts.Where(start => start > Ascii).Concat([Ascii, 0xE000]).Where(CodePointSet.All.Contains).Select(Alphabet.ClassOf).Distinct()];

    public int Step(int state, int codePoint) => Next[state][Alphabet.ClassOf(codePoint)];

    public bool GoesBeyondAscii(int state) => Array.Exists(ClassesBeyondAscii, read => Next[state][read] != 0);
}
