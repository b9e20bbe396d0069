using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing.Delimiting;
using ParserBuild.Core.Patterns;
using ParserBuild.Core.Patterns.Automata;
using ParserBuild.Format;

namespace ParserBuild.Core.Lexing;

/// <summary>The lexer's automaton, with a start state for each mode. State 0 is dead.</summary>
internal sealed record Dfa : PatternDfa
{
    public const int Ascii = 128;

    private const int FirstAfterSurrogates = 0xE000;

    /// <param name="automaton">Its start states are as in <see cref="AllStarts"/>.</param>
    public Dfa(PatternDfa automaton, Lexicon lexicon, Choice[][] choices)
        : base(automaton with { Starts = [.. automaton.Starts.Take(lexicon.Modes.Count)] })
    {
        (Lexicon, AllStarts, Choices) = (lexicon, automaton.Starts, choices);
        Accepts = Array.ConvertAll(choices, inState => inState.FirstOrDefault()?.Rule);
    }

    public Lexicon Lexicon { get; }

    /// <summary>The start state of each mode, for one kind of <see cref="Preceding"/> after another.</summary>
    public int[] AllStarts { get; }

    /// <summary>By state: the rules that may win if the token ends there.</summary>
    public Choice[][] Choices { get; }

    /// <summary>By state: the first of those rules. Unless the lexer is extended, there is no other.</summary>
    public TokenRule?[] Accepts { get; init; }

    /// <summary>
    /// Whether the lexer needs more than a DFA and its modes: it has a lookahead, an anchor, <c>%until</c>, <c>%indent</c>,
    /// <c>%insert</c> or <c>lex.context parser</c>.
    /// </summary>
    public required bool IsExtended { get; init; }

    public required LookaheadDfa Lookaheads { get; init; }

    /// <summary>Whether some regex has <c>\b</c> or <c>\B</c>.</summary>
    public required bool SeesWords { get; init; }

    public required IReadOnlyDictionary<Delimiters, DelimiterProgram> Programs { get; init; }

    /// <summary>Empty without <c>lex.context parser</c>.</summary>
    public required IReadOnlyList<Rivalry> Rivalries { get; init; }

    /// <summary>The rules that are the first choice for some text.</summary>
    public required HashSet<TokenRule> Leaders { get; init; }

    /// <summary>The classes that hold a code point beyond ASCII.</summary>
    public int[] ClassesBeyondAscii => field ??= FindClassesBeyondAscii();

    /// <summary>Whether a class leads to the same state at the start of a mode, whatever stands before the token.</summary>
    public bool StartsAlike(int mode, int characterClass) =>
        LexerFormat.Precedings.Select(preceding => AllStarts[((int)preceding * Starts.Length) + mode])
            .All(start => Next[start][characterClass] == Next[Starts[mode]][characterClass]);

    public bool GoesBeyondAscii(int state) => Array.Exists(ClassesBeyondAscii, read => Next[state][read] != 0);

    // One code point from each range is enough. A range may begin in ASCII or among the surrogates and reach past them.
    private int[] FindClassesBeyondAscii()
    {
        int[] samples = [.. Alphabet.Starts.Where(start => start > Ascii), Ascii, FirstAfterSurrogates];
        return [.. samples.Where(CodePointSet.All.Contains).Select(Alphabet.ClassOf).Distinct()];
    }
}
