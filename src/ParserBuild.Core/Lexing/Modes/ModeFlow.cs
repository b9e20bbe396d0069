using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lexing.Modes;

/// <summary>Finds the stacks of modes that the lexer can have after a symbol, given the stack before it.</summary>
/// <remarks>
/// A stack can grow without end, so a nonterminal sees only the top two modes, and is worked out once for each such
/// top. Its results grow until nothing changes. Take <c>e: OPEN e CLOSE | NAME</c>, where OPEN pushes a mode and CLOSE
/// pops it. However deep the stack is, an e ends on the top that it began on, and the rule that uses it puts the
/// hidden modes back underneath.
/// <para>
/// That is exact wherever pushes and pops pair up within rules. Where a phrase pops more than it sees, the mode
/// becomes unknown, and an unknown mode reads every token.
/// </para>
/// </remarks>
internal sealed class ModeFlow(Grammar grammar, Lexicon lexicon, StepBudget budget)
{
    // Enough for a nonterminal to close the mode that it starts in, and to read on in the one below.
    private const int VisibleDepth = 2;
    private const int KeptDepth = VisibleDepth + 1;

    // Skipped comments can nest without end, and a deeper one leads to no new mode.
    private const int MaxSkippedPushes = 2;

    private readonly ILookup<Symbol?, TokenRule> _spellings = lexicon.Rules.ToLookup(rule => rule.Effect.Token);
    private readonly HashSet<Symbol?> _unspelled = [.. lexicon.Unspelled.Select(effect => effect.Token)];
    private readonly ILookup<Symbol, Symbol> _softKeywords = grammar.Fallbacks.ToLookup(pair => pair.Value, pair => pair.Key);
    private readonly Dictionary<ModeStack, List<ModeStack>> _afterSkips = [];
    private readonly Dictionary<(Symbol, ModeStack), Phrase> _phrases = [];
    private readonly Queue<Phrase> _stale = new();

    /// <summary>As much of a stack as a nonterminal sees.</summary>
    public static ModeStack VisibleTop(ModeStack stack) => stack.Top(VisibleDepth, Floor.Hidden);

    /// <summary>
    /// The stacks after a symbol. There are none if the lexer cannot read the symbol there, and some may be missing
    /// once the budget is spent.
    /// </summary>
    public HashSet<ModeStack> After(Symbol symbol, IReadOnlyCollection<ModeStack> stacks)
    {
        HashSet<ModeStack> after = Step(symbol, stacks, user: null);
        if (_stale.Count == 0) return after;
        while (_stale.Count > 0 && !budget.IsSpent) Update(_stale.Dequeue());
        return Step(symbol, stacks, user: null);
    }

    public bool CanRead(Symbol token, ModeStack stack) => Read(token, stack).Any();

    public bool ChangesMode(Symbol token) => _spellings[token].Any(rule => rule.Effect.ChangesMode);

    /// <summary>Walks the rules of a phrase again. If it gains an exit, the phrases that use it become stale.</summary>
    private void Update(Phrase phrase)
    {
        phrase.IsStale = false;
        int known = phrase.Exits.Count;
        HashSet<ModeStack> exits = [];
        foreach (Rule rule in grammar.RulesOf(phrase.Symbol).Where(rule => !rule.IsExclusion))
        {
            HashSet<ModeStack> stacks = [phrase.Entry];
            foreach (Symbol part in rule.Right) stacks = Step(part, stacks, phrase);
            exits.UnionWith(stacks.Select(stack => stack.Top(KeptDepth, Floor.Unknown)));
        }

        phrase.Exits.UnionWith(exits);
        if (phrase.Exits.Count == known) return;
        foreach (Phrase user in phrase.Users) MarkStale(user);
    }

    /// <param name="user">The phrase to work out again when more is known of the symbol.</param>
    private HashSet<ModeStack> Step(Symbol symbol, IReadOnlyCollection<ModeStack> stacks, Phrase? user)
    {
        HashSet<ModeStack> after = [];
        foreach (ModeStack stack in stacks.TakeWhile(_ => !budget.IsSpent))
        {
            foreach (ModeStack next in symbol.IsTerminal ? Read(symbol, stack) : Derive(symbol, stack, user))
            {
                budget.Spend(1 + next.Modes.Length);
                after.Add(next);
            }
        }

        budget.Spend(1 + stacks.Count);
        return after;
    }

    private IEnumerable<ModeStack> Derive(Symbol nonterminal, ModeStack stack, Phrase? user)
    {
        ModeStack entry = VisibleTop(stack);
        if (!_phrases.TryGetValue((nonterminal, entry), out Phrase? phrase))
        {
            phrase = new Phrase(nonterminal, entry);
            _phrases.Add((nonterminal, entry), phrase);
            MarkStale(phrase);
        }

        if (user is not null) phrase.Users.Add(user);
        return phrase.Exits.Select(exit => stack.Resume(exit, VisibleDepth));
    }

    private IEnumerable<ModeStack> Read(Symbol token, ModeStack stack)
    {
        if (token == grammar.End || token == grammar.Undefined || _unspelled.Contains(token)) return [stack];

        // The token "error" has no spelling, so no stack is found after it. That is intended: recovery drops tokens,
        // which can lead to any mode.
        return AfterSkips(stack).SelectMany(start => EffectsOf(token, start).Select(start.After));
    }

    // A soft keyword can stand for a name, and then still changes the mode in its own way.
    private IEnumerable<TokenEffect> EffectsOf(Symbol token, ModeStack stack)
    {
        TokenEffect[] own = [.. EffectsIn(stack, token)];
        return own.Length == 0 ? own : own.Concat(_softKeywords[token].SelectMany(keyword => EffectsIn(stack, keyword)));
    }

    /// <param name="token">Null for skipped text.</param>
    private IEnumerable<TokenEffect> EffectsIn(ModeStack stack, Symbol? token)
    {
        budget.Spend(1 + _spellings[token].Count());
        return _spellings[token].Where(rule => stack.MayBeIn(rule.Mode)).Select(rule => rule.Effect);
    }

    /// <summary>The stacks to which skipped text can lead, the given one included.</summary>
    private List<ModeStack> AfterSkips(ModeStack stack)
    {
        if (_afterSkips.TryGetValue(stack, out List<ModeStack>? known)) return known;
        int maxDepth = stack.Modes.Length + MaxSkippedPushes;
        List<ModeStack> reached = Reachable.From([stack], AfterOneSkip);
        _afterSkips.Add(stack, reached);
        return reached;

        IEnumerable<ModeStack> AfterOneSkip(ModeStack from)
        {
            if (budget.IsSpent) return [];
            return EffectsIn(from, token: null).Select(from.After).Where(next => next.Modes.Length <= maxDepth);
        }
    }

    private void MarkStale(Phrase phrase)
    {
        if (!phrase.IsStale) _stale.Enqueue(phrase);
        phrase.IsStale = true;
    }

    /// <summary>A nonterminal that begins on one stack, and the stacks on which it is known so far to end.</summary>
    private sealed class Phrase(Symbol symbol, ModeStack entry)
    {
        public Symbol Symbol => symbol;

        public ModeStack Entry => entry;

        public HashSet<ModeStack> Exits { get; } = [];

        public HashSet<Phrase> Users { get; } = [];

        public bool IsStale { get; set; }
    }
}
