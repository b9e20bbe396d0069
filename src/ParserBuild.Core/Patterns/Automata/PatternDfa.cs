namespace ParserBuild.Core.Patterns.Automata;

/// <summary>
/// An automaton that matches several patterns at once. State 0 is dead: it accepts nothing and leads only to itself.
/// </summary>
/// <param name="Starts">A state for each group of patterns that compete.</param>
/// <param name="Next">By state, then by character class.</param>
/// <param name="Winners">By state: the first pattern that matches if the text ends there.</param>
internal record PatternDfa(Alphabet Alphabet, int[] Starts, int[][] Next, int?[] Winners)
{
    public int StateCount => Next.Length;

    public int Step(int state, int codePoint) => Next[state][Alphabet.ClassOf(codePoint)];
}
