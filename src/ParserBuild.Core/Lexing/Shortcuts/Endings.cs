using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns.Automata;
using ParserBuild.Format;

namespace ParserBuild.Core.Lexing.Shortcuts;

/// <summary>What code can do in each state of the DFA once no character continues the token.</summary>
/// <remarks>
/// The code knows nothing of context. If the parser can take the longest match of all, that is also the longest of those that
/// it can take. So the code need only ask the parser about that one token, and only if another could win in its place.
/// </remarks>
internal sealed class Endings
{
    // For a state, the token of the shorter matches on the ways to it is null for none, a symbol, or one of these.
    private static readonly object Several = new();
    private static readonly object Skipped = new();

    private readonly Dfa _dfa;
    private readonly PatternDfa _lookaheads;

    // The classes that some character has in the two automata.
    private readonly (int Read, int Ahead)[] _classes;

    /// <param name="fallbacks">For each soft keyword, the token that it is where it cannot stand.</param>
    public Endings(Dfa dfa, IReadOnlyDictionary<Symbol, Symbol> fallbacks)
    {
        (_dfa, _lookaheads) = (dfa, dfa.Lookaheads.Automaton);
        IEnumerable<int> characters = dfa.Alphabet.Starts.Union(_lookaheads.Alphabet.Starts);
        _classes = [.. characters.Select(each => (dfa.Alphabet.ClassOf(each), _lookaheads.Alphabet.ClassOf(each))).Distinct()];

        Lexicon lexicon = dfa.Lexicon;
        HashSet<Symbol?> brackets = [.. lexicon.Indentation?.Brackets ?? []];
        HashSet<Symbol?> afterInsertions = [.. lexicon.Insertions.SelectMany(insertion => insertion.Before)];
        object?[] shorter = lexicon.Context is null ? new object?[dfa.StateCount] : FindShorterMatches();
        Rules = new TokenRule?[dfa.StateCount];
        AsksParser = new bool[dfa.StateCount];
        for (int state = 0; state < dfa.StateCount; state++)
        {
            if (dfa.Choices[state] is not [var first, ..] || !HoldsWhereTokenEnds(first, state)) continue;
            if (first.Rule.Effect.Delimiters is not null || brackets.Contains(first.Token)) continue;

            IEnumerable<object?> rivals = dfa.Choices[state].Select(TokenOf).Append(shorter[state]);
            Rules[state] = first.Rule;
            bool isContested = first.AsksParser && rivals.Any(rival => Differs(rival, first.Token!));
            AsksParser[state] = isContested || afterInsertions.Contains(first.Token);
        }

        bool Differs(object? rival, Symbol token) =>
            rival is not null && rival != token && !(fallbacks.TryGetValue(token, out Symbol? name) && rival == name);
    }

    /// <summary>By state, the rule that wins. Null if there is none, or if only the runtime's scanner can finish the token.</summary>
    public TokenRule?[] Rules { get; }

    /// <summary>By state, whether its rule wins only if the parser can take the token.</summary>
    public bool[] AsksParser { get; }

    private static object TokenOf(Choice choice) => choice.Token ?? Skipped;

    private static object? Join(object? one, object? other) => one is null || other is null || one == other ? one ?? other : Several;

    private int After(Choice choice, int ahead) => _lookaheads.Next[choice.Condition][ahead];

    private bool HoldsWhereTokenEnds(Choice choice, int state)
    {
        if (!choice.HasCondition) return true;
        IEnumerable<(int Read, int Ahead)> enders = _classes.Where(each => _dfa.Next[state][each.Read] == 0);
        return _dfa.Lookaheads.HoldsAtEnd(choice.Condition) && enders.All(each => After(choice, each.Ahead) == LexerFormat.Always);
    }

    private object?[] FindShorterMatches()
    {
        var shorter = new object?[_dfa.StateCount];
        for (Queue<int> stale = new(Enumerable.Range(1, _dfa.StateCount - 1)); stale.Count > 0;)
        {
            int state = stale.Dequeue();
            foreach ((int read, int ahead) in _classes)
            {
                int next = _dfa.Next[state][read];
                object? joined = next == 0 ? null : Join(shorter[next], MatchesBefore(ahead, state, shorter[state]));
                if (joined == shorter[next]) continue;
                shorter[next] = joined;
                stale.Enqueue(next);
            }
        }

        return shorter;
    }

    /// <summary>The token that could win if the text ended in a state or earlier, given the class of the next character.</summary>
    private object? MatchesBefore(int ahead, int state, object? shorter)
    {
        object? here = null;
        foreach (Choice choice in _dfa.Choices[state])
        {
            int condition = After(choice, ahead);
            if (condition != LexerFormat.Never) here = Join(here, TokenOf(choice));
            if (condition == LexerFormat.Always && !choice.AsksParser) return here;
        }

        return Join(here, shorter);
    }
}
