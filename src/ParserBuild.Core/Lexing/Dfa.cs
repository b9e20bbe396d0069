using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lexing;

/// <summary>The lexer's automaton. State 0 is dead: it accepts nothing and leads only to itself.</summary>
/// <param name="Starts">By mode.</param>
/// <param name="Next">By state, then by character class.</param>
/// <param name="Accepts">By state: the rule that wins if the token ends there.</param>
internal sealed record Dfa(Alphabet Alphabet, int[] Starts, int[][] Next, TokenRule?[] Accepts)
{
    public int StateCount => Next.Length;
}
