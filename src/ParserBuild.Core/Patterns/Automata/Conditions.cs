using ParserBuild.Core.Common.Collections;
using ParserBuild.Format;
using static ParserBuild.Core.Common.Collections.DecisionDiagrams;

namespace ParserBuild.Core.Patterns.Automata;

/// <summary>What lookaheads and anchors ask of the rest of a text, and how that changes as the text is read.</summary>
/// <remarks>
/// A condition is a Boolean function whose variables are states of the NFA inside lookaheads. A variable is true if the rest
/// of the text leads from that state to the end of its lookahead. So <c>(?!ab)</c> is "not A", where state A reads the a. After
/// an a, what is left of it is "not B". After any other character it is true. This is the alternating automaton of Chandra,
/// Kozen and Stockmeyer (1981). There are only so many such functions, so they are the states of a DFA.
/// </remarks>
/// <param name="classesRead">By state of the NFA.</param>
internal sealed class Conditions(Nfa nfa, Alphabet alphabet, int[]?[] classesRead)
{
    private readonly Dictionary<(NfaState, Preceding), int> _matchesFrom = [];
    private readonly Dictionary<int, int>?[] _afterClass = new Dictionary<int, int>?[alphabet.Count];
    private readonly Preceding[] _precedings = FindPrecedings(nfa, alphabet);

    public DecisionDiagrams Logic { get; } = new();

    /// <summary>What a character of a class is to the place after it.</summary>
    public Preceding PrecedingOf(int characterClass) => _precedings[characterClass];

    /// <summary>The condition on which a match passes a state that reads nothing.</summary>
    public int ToPass(NfaState state, Preceding preceding) => state.Special switch
    {
        BehindPattern behind => behind.Allowed.Contains(preceding) ? True : False,
        LookaheadPattern { IsNegated: true } ahead => Logic.Not(MatchesFrom(nfa.StartOf(ahead), preceding)),
        LookaheadPattern ahead => MatchesFrom(nfa.StartOf(ahead), preceding),
        _ => True,
    };

    /// <summary>What is left of a condition once a character of a class has been read.</summary>
    public int After(int condition, int characterClass)
    {
        return Logic.Substitute(condition, Read, _afterClass[characterClass] ??= []);

        int Read(int state) => Array.IndexOf(classesRead[state]!, characterClass) < 0
            ? False
            : MatchesFrom(nfa.States[state].Next!, _precedings[characterClass]);
    }

    /// <summary>The DFA that decides some conditions, and has a start state for each. Null if it grows too large.</summary>
    public LookaheadDfa? ToDfa(IEnumerable<int> conditions, CancellationToken cancel)
    {
        var states = new Pool<int>();
        states.NumberOf(False);
        states.NumberOf(True);
        Dictionary<int, int> starts = conditions.Distinct().ToDictionary(condition => condition, states.NumberOf);

        List<int[]> rows = [];
        while (rows.Count < states.Count)
        {
            cancel.ThrowIfCancellationRequested();
            bool isTooLarge = states.Count > SubsetBuilder.MaxExtraStates || (long)states.Count * alphabet.Count > SubsetBuilder.MaxCells;
            if (isTooLarge || Logic.IsTooLarge) return null;
            int condition = states[rows.Count];
            rows.Add([.. Enumerable.Range(0, alphabet.Count).Select(read => states.NumberOf(After(condition, read)))]);
        }

        int?[] holdsAtEnd = [.. states.Values.Select(condition => Logic.HoldsForNone(condition) ? 0 : (int?)null)];
        PatternDfa dfa = Minimizer.MergeClasses(new PatternDfa(alphabet, Starts: [], [.. rows], holdsAtEnd));
        return Logic.IsTooLarge ? null : new LookaheadDfa(dfa, starts);
    }

    private static Preceding[] FindPrecedings(Nfa nfa, Alphabet alphabet)
    {
        var precedings = new Preceding[alphabet.Count];
        if (nfa.LooksBehindFor(Preceding.LineFeed)) precedings[alphabet.ClassOf('\n')] = Preceding.LineFeed;
        if (!nfa.LooksBehindFor(Preceding.WordCharacter)) return precedings;
        foreach (int each in alphabet.ClassesOf(Anchors.WordCharacters)) precedings[each] = Preceding.WordCharacter;
        return precedings;
    }

    /// <summary>The condition that the rest of the text leads from a state to the end of its lookahead.</summary>
    private int MatchesFrom(NfaState start, Preceding preceding)
    {
        if (_matchesFrom.TryGetValue((start, preceding), out int matches)) return matches;

        Dictionary<NfaState, int> reachedIf = [];
        for (Stack<(NfaState, int)> pending = new([(start, True)]); pending.Count > 0;)
        {
            (NfaState state, int condition) = pending.Pop();
            reachedIf.TryGetValue(state, out int before);
            if (Logic.AndNot(condition, before) == False) continue;
            reachedIf[state] = Logic.Or(before, condition);

            if (state.Next is null) matches = Logic.Or(matches, condition);
            else if (state.Set is not null) matches = Logic.Or(matches, Logic.And(condition, Logic.Variable(state.Index)));
            else pending.Push((state.Next, Logic.And(condition, ToPass(state, preceding))));
            if (state.Other is not null) pending.Push((state.Other, condition));
        }

        return _matchesFrom[(start, preceding)] = matches;
    }
}

/// <summary>Decides conditions on the rest of a text. Its first two states are <see cref="LexerFormat"/>'s decided ones.</summary>
/// <param name="Automaton">A state has a winner if its condition holds at the end of the text.</param>
/// <param name="StateOf">By the number that a condition has in <see cref="Conditions"/>.</param>
internal sealed record LookaheadDfa(PatternDfa Automaton, IReadOnlyDictionary<int, int> StateOf)
{
    public bool HoldsAtEnd(int state) => Automaton.Winners[state] is not null;
}
