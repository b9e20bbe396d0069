using System.Runtime.CompilerServices;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>
/// Works out which terminals can begin and follow each nonterminal in each state, once precedence has removed actions.
/// That tells where an example may have the nonterminal as a leaf.
/// </summary>
/// <remarks>
/// Take <c>s: a '+'; a: 'x' | 'x' '+' a</c>, where '+' binds tighter than 'x'. The parser never reduces an 'x' before a
/// '+', so no input is <c>a '+'</c>. A rule that names the end of input has a like effect, because no other terminal can
/// come after the end. The answer is a least fixed point, which is solved only for the states and symbols that a search
/// asks about.
/// </remarks>
internal sealed class Phrases
{
    private readonly TableGraph _graph;
    private readonly GrammarSets _sets;
    private readonly LookaheadPool _pool;
    private readonly Phrase _empty;
    private readonly Phrase[] _scratch;

    // Both by symbol number.
    private readonly bool[] _isLimited;
    private readonly Phrase?[] _inAnyState;

    private readonly Dictionary<long, Entry> _entries = [];

    // The entries to work out again. They wait in a queue, so that one update takes in many changes.
    private readonly Queue<Entry> _stale = new();

    public Phrases(TableGraph graph, GrammarSets sets)
    {
        _graph = graph;
        _sets = sets;
        _pool = graph.Pool;
        _empty = new Phrase(_pool) { ErasedBefore = _pool.Any };
        _scratch = [new(_pool), new(_pool)];
        _isLimited = FindLimited(graph.Grammar, graph.States);
        _inAnyState = new Phrase?[_isLimited.Length];
    }

    /// <summary>
    /// Whether a phrase of the symbol can hold the end of input, or use a rule from which precedence took an action.
    /// </summary>
    public bool IsLimited(Symbol symbol) => _isLimited[symbol.Index];

    public bool IsNullable(Symbol symbol) => _sets.IsNullable(symbol);

    public Phrase Of(ParseState state, Symbol symbol, CancellationToken cancel)
    {
        if (!DependsOnState(symbol)) return InAnyState(symbol);
        Entry asked = EntryOf(state, symbol);
        while (_stale.Count > 0)
        {
            cancel.ThrowIfCancellationRequested();
            Update(_stale.Dequeue());
        }

        return asked.Value;
    }

    private bool DependsOnState(Symbol symbol) => !symbol.IsTerminal && IsLimited(symbol);

    private Phrase InAnyState(Symbol symbol)
    {
        if (_inAnyState[symbol.Index] is { } known) return known;
        var phrase = new Phrase(_pool) { ErasedBefore = IsNullable(symbol) ? _pool.Any : _pool.None };
        Lookahead next = symbol == _graph.Grammar.End ? _pool.Only(symbol.Index) : _pool.Any;
        phrase.Add(_pool.Of(_sets.First(symbol)), next);
        return _inAnyState[symbol.Index] = phrase;
    }

    private Entry EntryOf(ParseState state, Symbol symbol)
    {
        long key = PairKey.Of(state.Index, symbol.Index);
        if (_entries.TryGetValue(key, out Entry? known)) return known;
        var entry = new Entry(state, symbol, new Phrase(_pool));
        _entries[key] = entry;
        _stale.Enqueue(entry);
        return entry;
    }

    private void Update(Entry entry)
    {
        entry.IsStale = false;
        bool hasGrown = false;
        foreach (Rule rule in _graph.Grammar.RulesOf(entry.Symbol)) hasGrown |= AddRule(entry, rule);
        entry.IsSubscribed = true;
        if (!hasGrown) return;
        foreach (Entry reader in entry.Readers)
        {
            if (!reader.IsStale) _stale.Enqueue(reader);
            reader.IsStale = true;
        }
    }

    /// <summary>Adds to an entry the phrases that one of its rules gives. Returns whether any was new.</summary>
    [MethodImpl(Jit.Optimize)]
    private bool AddRule(Entry entry, Rule rule)
    {
        Phrase walked = _empty;
        ParseState state = entry.State;
        for (int i = 0; i < rule.Right.Length; i++)
        {
            Symbol symbol = rule.Right[i];
            if (_graph.Target(state, symbol) is not { } target) return false;
            Phrase part = DependsOnState(symbol) ? Read(EntryOf(state, symbol), entry) : InAnyState(symbol);
            _scratch[i % 2].Join(walked, part);
            (walked, state) = (_scratch[i % 2], target);
        }

        Phrase phrase = entry.Value;
        Lookahead reduces = _graph.ReducesOn(state, rule);
        Lookahead erased = _pool.Union(phrase.ErasedBefore, _pool.Intersect(walked.ErasedBefore, reduces));
        bool hasGrown = erased != phrase.ErasedBefore;
        phrase.ErasedBefore = erased;
        foreach (Reading reading in walked.Readings)
        {
            hasGrown |= phrase.Add(reading.Starts, _pool.Intersect(reading.EndsBefore, reduces));
        }

        return hasGrown;
    }

    private static Phrase Read(Entry entry, Entry reader)
    {
        if (!reader.IsSubscribed) entry.Readers.Add(reader);
        return entry.Value;
    }

    private static bool[] FindLimited(Grammar grammar, ParseState[] states)
    {
        List<Symbol> affected = [grammar.End];
        foreach (ParseState state in states) AddAffected(state, grammar, affected);

        var limited = new bool[grammar.Symbols.Length];
        foreach (Symbol symbol in Reachable.From(affected, part => grammar.UsesOf(part).Select(rule => rule.Left)))
        {
            limited[symbol.Index] = true;
        }

        return limited;
    }

    /// <summary>
    /// Adds the left side of each rule from which precedence took a shift or a reduction in the state.
    /// </summary>
    private static void AddAffected(ParseState state, Grammar grammar, List<Symbol> affected)
    {
        var unshifted = new TerminalSet();
        foreach (Resolution resolution in state.Resolutions)
        {
            if (resolution.Outcome != ActionKind.Shift) unshifted.Add(resolution.Terminal.Index);
            if (resolution.Outcome != ActionKind.Reduce) affected.Add(resolution.Rule.Left);
        }

        if (unshifted.IsEmpty) return;
        foreach (Item item in state.Items(grammar))
        {
            bool losesAction = item.Next is { } next ? unshifted.Contains(next.Index) : !state.Errors.IsEmpty;
            if (losesAction) affected.Add(item.Rule.Left);
        }
    }

    /// <summary>What is known so far of a nonterminal in a state. Its readers are updated whenever it grows.</summary>
    private sealed class Entry(ParseState state, Symbol symbol, Phrase value)
    {
        public readonly ParseState State = state;
        public readonly Symbol Symbol = symbol;
        public readonly List<Entry> Readers = [];
        public readonly Phrase Value = value;
        public bool IsStale = true;
        public bool IsSubscribed;
    }
}
