using ParserBuild.Core.Common.Collections;
using ParserBuild.Format;

namespace ParserBuild.Core.Patterns.Automata;

/// <summary>A state that reads one code point of <see cref="Set"/>, forks, does something special, or accepts.</summary>
internal sealed class NfaState(int index, int pattern)
{
    public readonly int Index = index;

    /// <summary>The index of the pattern that it belongs to.</summary>
    public readonly int Pattern = pattern;

    public CodePointSet? Set;

    /// <summary>A part of a regex that is no set of characters, such as a lookahead, an anchor or the edge of a group.</summary>
    public Pattern? Special;

    /// <summary>
    /// The next state; null if this one accepts. In a fork, the branch that a backtracking matcher tries first.
    /// </summary>
    public NfaState? Next;

    /// <summary>The second branch of a fork.</summary>
    public NfaState? Other;

    /// <summary>Whether it lies in or after a lazy repetition.</summary>
    public bool IsLazy;
}

/// <summary>Thompson's (1968) automaton for each pattern, built from its end to its start.</summary>
internal sealed class Nfa
{
    // The forks of the lazy repetitions in the pattern at hand.
    private readonly List<NfaState> _lazy = [];

    // The states inside a lookahead are made once, however often it is used.
    private readonly Dictionary<LookaheadPattern, NfaState> _lookaheads = [];
    private readonly HashSet<BehindPattern> _behinds = [];

    public Nfa(IReadOnlyList<Pattern> patterns)
    {
        foreach (Pattern pattern in patterns)
        {
            Starts.Add(Build(pattern, next: Add()));
            HasLazyPart.Add(_lazy.Count > 0);
            foreach (NfaState state in Reachable.From(_lazy, Successors)) state.IsLazy = true;
            _lazy.Clear();
        }
    }

    /// <summary>A pattern's states lie together, and the patterns are in order.</summary>
    public List<NfaState> States { get; } = [];

    /// <summary>By pattern.</summary>
    public List<NfaState> Starts { get; } = [];

    /// <summary>By pattern.</summary>
    public List<bool> HasLazyPart { get; } = [];

    /// <summary>Whether some pattern has a lookahead or an anchor.</summary>
    public bool HasAssertions => _lookaheads.Count + _behinds.Count > 0;

    public static IEnumerable<NfaState> Successors(NfaState state) => new[] { state.Next, state.Other }.OfType<NfaState>();

    /// <summary>The first state inside a lookahead.</summary>
    public NfaState StartOf(LookaheadPattern lookahead) => _lookaheads[lookahead];

    /// <summary>Whether some anchor tells this from <see cref="Preceding.Other"/>.</summary>
    public bool LooksBehindFor(Preceding preceding) =>
        _behinds.Any(behind => behind.Allowed.Contains(preceding) != behind.Allowed.Contains(Preceding.Other));

    /// <summary>
    /// Adds the states that match a pattern and then go on to <paramref name="next"/>. Returns the first.
    /// </summary>
    private NfaState Build(Pattern pattern, NfaState next) => pattern switch
    {
        SetPattern one => Add(one.Set, next),
        SequencePattern sequence => sequence.Parts.Reverse().Aggregate(next, (rest, part) => Build(part, rest)),
        ChoicePattern choice => BuildChoice(choice, next),
        RepeatPattern repeat => BuildRepetition(repeat, next),
        _ => BuildSpecial(pattern, next),
    };

    private NfaState BuildSpecial(Pattern pattern, NfaState next)
    {
        if (pattern is BehindPattern behind) _behinds.Add(behind);
        if (pattern is LookaheadPattern ahead && !_lookaheads.ContainsKey(ahead)) _lookaheads.Add(ahead, Build(ahead.Body, Add()));

        NfaState state = Add(pattern is AnythingPattern ? CodePointSet.All : null, next);
        state.Special = pattern;
        return state;
    }

    private NfaState BuildChoice(ChoicePattern choice, NfaState next)
    {
        NfaState[] branches = [.. choice.Choices.Select(each => Build(each, next))];
        NfaState start = branches[branches.Length - 1];
        for (int i = branches.Length - 2; i >= 0; i--) start = Add(next: branches[i], other: start);
        return start;
    }

    /// <summary>Builds <c>x{2,}</c> as <c>x x+</c>, and <c>x{1,3}</c> as <c>x (x x?)?</c>.</summary>
    private NfaState BuildRepetition(RepeatPattern repeat, NfaState exit)
    {
        NfaState start = exit;
        int required = repeat.Min;
        if (repeat.Max is null)
        {
            NfaState loop = Add();
            NfaState body = Build(repeat.Body, loop);
            Fork(loop, body);

            // The body of the loop serves as one of the required copies.
            start = required > 0 ? body : loop;
            required--;
        }

        for (int i = repeat.Min; i < repeat.Max; i++) start = Fork(Add(), Build(repeat.Body, start));
        for (int i = 0; i < required; i++) start = Build(repeat.Body, start);
        return start;

        NfaState Fork(NfaState fork, NfaState again)
        {
            (fork.Next, fork.Other) = repeat.IsLazy ? (exit, again) : (again, exit);
            if (repeat.IsLazy) _lazy.Add(fork);
            return fork;
        }
    }

    private NfaState Add(CodePointSet? set = null, NfaState? next = null, NfaState? other = null)
    {
        var state = new NfaState(States.Count, Starts.Count) { Set = set, Next = next, Other = other };
        States.Add(state);
        return state;
    }
}
