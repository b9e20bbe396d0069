using System.Runtime.CompilerServices;
using ParserBuild.Core.Analysis;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lr;

namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>How the parser can read a symbol from some state.</summary>
/// <param name="Starts">The terminals that can begin it.</param>
/// <param name="EndsBefore">The terminals that can follow it when it is not empty.</param>
/// <param name="ErasedBefore">The terminals before which it can be empty.</param>
internal sealed record Phrase(Lookahead Starts, Lookahead EndsBefore, Lookahead ErasedBefore);

/// <summary>
/// What precedence leaves of each nonterminal in each state, which says where an example may have it as a leaf.
/// In <c>s: a '+'; a: 'x' %prec LOW | 'x' '+' 'y' %prec LOW</c> the sentence <c>a '+'</c> stands for fewer inputs than the grammar
/// says, and it could be none. This is a least fixed point, solved for the pairs that a search asks about.
/// </summary>
internal sealed class Phrases
{
    private readonly TableGraph _graph;
    private readonly GrammarSets _sets;
    private readonly LookaheadPool _pool;
    private readonly Phrase _nothing;

    // Both by symbol number.
    private readonly bool[] _isRestricted;
    private readonly Phrase?[] _unrestricted;

    private readonly Dictionary<long, Entry> _entries = [];

    // Entries wait their turn, so that one update takes in many changes.
    private readonly Queue<Entry> _stale = new();

    public Phrases(TableGraph graph, GrammarSets sets)
    {
        _graph = graph;
        _sets = sets;
        _pool = graph.Pool;
        _nothing = new Phrase(_pool.None, _pool.None, _pool.None);
        _isRestricted = FindRestricted(graph.Grammar, graph.States);
        _unrestricted = new Phrase?[_isRestricted.Length];
    }

    /// <summary>Whether precedence removed an action of some rule that the symbol can derive.</summary>
    public bool IsRestricted(Symbol symbol) => _isRestricted[symbol.Index];

    public bool IsNullable(Symbol symbol) => _sets.IsNullable(symbol);

    public Phrase Of(ParseState state, Symbol symbol, CancellationToken cancel)
    {
        if (!IsRestricted(symbol)) return Unrestricted(symbol);
        Entry asked = EntryOf(state, symbol);
        while (_stale.Count > 0)
        {
            cancel.ThrowIfCancellationRequested();
            Update(_stale.Dequeue());
        }

        return asked.Value;
    }

    private Phrase Unrestricted(Symbol symbol) =>
        _unrestricted[symbol.Index] ??= new Phrase(_pool.Of(_sets.First(symbol)), _pool.Any, _sets.IsNullable(symbol) ? _pool.Any : _pool.None);

    private Entry EntryOf(ParseState state, Symbol symbol)
    {
        long key = PairKey.Of(state.Index, symbol.Index);
        if (!_entries.TryGetValue(key, out Entry? entry)) _stale.Enqueue(_entries[key] = entry = new Entry(state, symbol, _nothing));
        return entry;
    }

    private void Update(Entry entry)
    {
        entry.IsStale = false;
        Phrase old = entry.Value;
        foreach (Rule rule in _graph.Grammar.RulesOf(entry.Symbol)) AddRule(entry, rule);
        entry.IsSubscribed = true;
        if (ReferenceEquals(old, entry.Value)) return;
        foreach (Entry reader in entry.Readers)
        {
            if (!reader.IsStale) _stale.Enqueue(reader);
            reader.IsStale = true;
        }
    }

    [MethodImpl(Jit.Optimize)]
    private void AddRule(Entry entry, Rule rule)
    {
        // The phrase of the symbols walked so far.
        (Lookahead starts, Lookahead ends, Lookahead erased) = (_pool.None, _pool.None, _pool.Any);
        ParseState state = entry.State;
        foreach (Symbol symbol in rule.Right)
        {
            if (_graph.Target(state, symbol) is not { } target) return;
            Phrase next = IsRestricted(symbol) ? Read(EntryOf(state, symbol), entry) : Unrestricted(symbol);
            Lookahead opening = _pool.Intersect(erased, next.Starts);
            bool continues = _pool.Overlap(ends, next.Starts);
            ends = _pool.Intersect(ends, next.ErasedBefore);
            starts = _pool.Union(continues || !ends.IsEmpty ? starts : _pool.None, opening);
            if (continues || !opening.IsEmpty) ends = _pool.Union(ends, next.EndsBefore);
            erased = _pool.Intersect(erased, next.ErasedBefore);
            state = target;
        }

        Phrase old = entry.Value;
        Lookahead reduces = _graph.ReducesOn(state, rule);
        ends = _pool.Intersect(ends, reduces);
        starts = ends.IsEmpty ? old.Starts : _pool.Union(old.Starts, starts);
        ends = _pool.Union(old.EndsBefore, ends);
        erased = _pool.Union(old.ErasedBefore, _pool.Intersect(erased, reduces));
        if (starts != old.Starts || ends != old.EndsBefore || erased != old.ErasedBefore) entry.Value = new Phrase(starts, ends, erased);
    }

    private static Phrase Read(Entry entry, Entry reader)
    {
        if (!reader.IsSubscribed) entry.Readers.Add(reader);
        return entry.Value;
    }

    private static bool[] FindRestricted(Grammar grammar, ParseState[] states)
    {
        var pending = new Stack<Symbol>();
        foreach (ParseState state in states)
        {
            var unshifted = new TerminalSet();
            foreach (Resolution resolution in state.Resolutions)
            {
                if (resolution.Outcome != ActionKind.Shift) unshifted.Add(resolution.Terminal.Index);
                if (resolution.Outcome != ActionKind.Reduce) pending.Push(resolution.Rule.Left);
            }

            if (unshifted.IsEmpty) continue;
            foreach (Item item in Closure.Of(grammar, state.Kernel))
            {
                if (item.Next is { } next ? unshifted.Contains(next.Index) : !state.Errors.IsEmpty) pending.Push(item.Rule.Left);
            }
        }

        var users = new List<Symbol>?[grammar.Symbols.Length];
        foreach (Rule rule in grammar.Rules)
        {
            foreach (Symbol symbol in rule.Right) (users[symbol.Index] ??= []).Add(rule.Left);
        }

        var restricted = new bool[users.Length];
        while (pending.Count > 0)
        {
            int index = pending.Pop().Index;
            if (restricted[index]) continue;
            restricted[index] = true;
            users[index]?.ForEach(pending.Push);
        }

        return restricted;
    }

    private sealed class Entry(ParseState state, Symbol symbol, Phrase value)
    {
        public readonly ParseState State = state;
        public readonly Symbol Symbol = symbol;
        public readonly List<Entry> Readers = [];
        public Phrase Value = value;
        public bool IsStale = true;
        public bool IsSubscribed;
    }
}
