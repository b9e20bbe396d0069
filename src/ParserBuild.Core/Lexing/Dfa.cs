using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;
using ParserBuild.Core.Patterns.Automata;

namespace ParserBuild.Core.Lexing;

/// <summary>The lexer's automaton, with a start state for each mode. State 0 is dead.</summary>
internal sealed record Dfa : PatternDfa
{
    public const int Ascii = 128;

    private const int FirstAfterSurrogates = 0xE000;

    public Dfa(PatternDfa automaton, Lexicon lexicon)
        : base(automaton) =>
        Accepts = Array.ConvertAll(Winners, winner => winner is { } rule ? lexicon.Rules[rule] : null);

    /// <summary>By state: the rule that wins if the token ends there.</summary>
    public TokenRule?[] Accepts { get; }

    /// <summary>The classes that hold a code point beyond ASCII.</summary>
    public int[] ClassesBeyondAscii => field ??= FindClassesBeyondAscii();

    public int Step(int state, int codePoint) => Next[state][Alphabet.ClassOf(codePoint)];

    public bool GoesBeyondAscii(int state) => Array.Exists(ClassesBeyondAscii, read => Next[state][read] != 0);

    // One code point from each range is enough. A range may begin in ASCII or among the surrogates and reach past them.
    private int[] FindClassesBeyondAscii()
    {
        int[] samples = [.. Alphabet.Starts.Where(start => start > Ascii), Ascii, FirstAfterSurrogates];
        return [.. samples.Where(CodePointSet.All.Contains).Select(Alphabet.ClassOf).Distinct()];
    }
}
