using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// Finds what can follow each symbol without breaking an adjacency restriction (AR_FOLLOW and ARFR_FOLLOW, section
/// 5.3.6.1). The sets hold nonterminals as well as terminals.
/// </summary>
/// <remarks>
/// A symbol that ends a phrase inherits the bans of that phrase, so what may follow it depends on where it is used.
/// Each distinct set of bans on a symbol is a <see cref="Context"/>. Take
/// <code>
/// s: p t | q u;   p: x;   q: x;   x: 'x';   t: 'a' | 'b';   u: 'c';   with   p -/- 'a'
/// </code>
/// <see cref="Seed"/> reads the neighbours off the rules: t follows p under the ban {'a'}, and u follows q under no
/// ban. <see cref="PassDown"/> hands both on to x, which ends p and q, so x has two contexts. <see cref="Collect"/>
/// then adds what the neighbours can begin with, less the bans of their own context. So x is followed by t, 'b', u
/// and 'c', but not by 'a'. Of these, t and u are fully reduced.
/// <para>
/// The thesis walks every path to a symbol. Here paths with the same bans share a context. The number of contexts
/// can still be exponential, because finding a path that avoids forbidden pairs is NP-complete.
/// </para>
/// </remarks>
internal sealed class RestrictedFollow
{
    public const int MaxExtraContexts = 100_000;

    private readonly SymbolRelations _relations;
    private readonly RestrictionBans _bans;
    private readonly StepBudget _budget;
    private readonly int _symbolCount;

    // By symbol: the results.
    private readonly SymbolSet[] _follow;
    private readonly SymbolSet[] _fullyReduced;

    // By symbol: the symbols that can stand first, and last, in one of its rules.
    private readonly SymbolSet[] _fronts;
    private readonly SymbolSet[] _backs;

    // By symbol: its contexts, keyed by their bans.
    private readonly Dictionary<SymbolSet, Context>?[] _contexts;
    private int _contextCount;

    // The contexts that have gained neighbours since they were last passed down.
    private readonly Queue<Context> _grown = new();

    private RestrictedFollow(SymbolRelations relations, StepBudget budget)
    {
        _relations = relations;
        _bans = new RestrictionBans(relations, budget);
        _budget = budget;
        _symbolCount = relations.Grammar.Symbols.Length;
        _follow = relations.NewSets();
        _fullyReduced = relations.NewSets();
        _fronts = relations.NewSets();
        _backs = relations.NewSets();
        _contexts = new Dictionary<SymbolSet, Context>?[_symbolCount];
    }

    private bool IsTooLarge => _budget.IsSpent || _contextCount > _symbolCount + MaxExtraContexts;

    /// <summary>Computes the sets. Returns null if that takes too many contexts or steps.</summary>
    public static RestrictedFollow? Compute(SymbolRelations relations, StepBudget budget)
    {
        var follow = new RestrictedFollow(relations, budget);
        foreach (Rule rule in relations.Grammar.Rules) follow.Seed(rule);
        while (follow._grown.Count > 0 && !follow.IsTooLarge) follow.PassDown(follow._grown.Dequeue());
        for (int symbol = 0; symbol < follow._symbolCount && !follow.IsTooLarge; symbol++) follow.Collect(symbol);
        return follow.IsTooLarge ? null : follow;
    }

    /// <summary>The symbols that restrictions name as never following this one.</summary>
    public SymbolSet Banned(Symbol symbol) => _bans.Declared(symbol.Index);

    public SymbolSet Follow(Symbol symbol) => _follow[symbol.Index];

    /// <summary>
    /// The members of <see cref="Follow"/> that a rule puts there itself. The other members only begin one of these.
    /// </summary>
    public SymbolSet FullyReduced(Symbol symbol) => _fullyReduced[symbol.Index];

    /// <summary>Whether the restrictions keep two neighbours in the rule apart, so that no sentence uses it.</summary>
    public bool RulesOut(Rule rule)
    {
        for (int i = 1; i < rule.Right.Length; i++)
        {
            Symbol previous = rule.Right[i - 1];
            Symbol next = rule.Right[i];
            if (_relations.IsNullable(next)) continue;
            if (Banned(previous).Contains(next.Index)) return true;
            if (!Follow(previous).Overlaps(_relations.Sets.First(next))) return true;
        }

        return false;
    }

    /// <summary>Notes the ends of a rule, and gives each of its symbols the neighbours written after it.</summary>
    private void Seed(Rule rule)
    {
        Symbol[] right = rule.Right;
        foreach (Symbol first in _relations.Sets.Front(rule)) _fronts[rule.Left.Index].Add(first.Index);
        foreach (Symbol last in _relations.Sets.Back(rule)) _backs[rule.Left.Index].Add(last.Index);

        var neighbours = new SymbolSet();
        for (int i = right.Length - 1; i > 0; i--)
        {
            if (!_relations.IsNullable(right[i])) neighbours = new SymbolSet();
            neighbours.Add(right[i].Index);
            int previous = right[i - 1].Index;
            AddNeighbours(previous, _bans.Effective(previous), neighbours);
        }
    }

    /// <summary>Gives the neighbours of a symbol to each symbol that ends it, under the bans of both.</summary>
    private void PassDown(Context context)
    {
        context.IsQueued = false;
        foreach (int last in _backs[context.Symbol])
        {
            SymbolSet banned = context.Banned;
            if (!_bans.Effective(last).IsSubsetOf(banned))
            {
                banned = banned.Copy();
                banned.UnionWith(_bans.Effective(last));
            }

            AddNeighbours(last, banned, context.Neighbours);
        }
    }

    private void AddNeighbours(int symbol, SymbolSet banned, SymbolSet neighbours)
    {
        _budget.Spend(1 + (_symbolCount / 256));
        SymbolSet allowed = neighbours.Except(banned);
        if (allowed.IsEmpty) return;

        Context context = ContextOf(symbol, banned);
        if (allowed.IsSubsetOf(context.Neighbours)) return;
        context.Neighbours.UnionWith(allowed);
        if (!context.IsQueued) _grown.Enqueue(context);
        context.IsQueued = true;
    }

    private Context ContextOf(int symbol, SymbolSet banned)
    {
        Dictionary<SymbolSet, Context> contexts = _contexts[symbol] ??= new(BitSetComparer.Instance);
        if (contexts.TryGetValue(banned, out Context? known)) return known;
        var context = new Context(symbol, banned);
        contexts.Add(banned, context);
        _contextCount++;
        return context;
    }

    /// <summary>Makes the two sets of a symbol from its contexts.</summary>
    private void Collect(int symbol)
    {
        if (_contexts[symbol] is not { } contexts) return;
        foreach (Context context in contexts.Values)
        {
            if (_budget.IsSpent) return;
            _fullyReduced[symbol].UnionWith(context.Neighbours);
            _follow[symbol].UnionWith(Beginnings(context));
        }
    }

    /// <summary>The neighbours, and all that they can begin with without passing through a banned symbol.</summary>
    [MethodImpl(Jit.Optimize)]
    private SymbolSet Beginnings(Context context)
    {
        SymbolSet found = context.Neighbours.Copy();
        SymbolSet level = context.Neighbours;
        int steps = 0;
        while (!level.IsEmpty)
        {
            var next = new SymbolSet();
            foreach (int symbol in level)
            {
                next.UnionWith(_fronts[symbol]);
                steps++;
            }

            level = next.Except(found).Except(context.Banned);
            found.UnionWith(level);
        }

        _budget.Spend(steps);
        return found;
    }

    /// <summary>The uses of a symbol in which the same symbols are banned after it.</summary>
    private sealed class Context(int symbol, SymbolSet banned)
    {
        public int Symbol => symbol;

        /// <summary>The bans of the symbol and of the phrases that it ends.</summary>
        public SymbolSet Banned => banned;

        /// <summary>The symbols that rules put directly after the symbol, or after a phrase that it ends.</summary>
        public SymbolSet Neighbours { get; } = new();

        public bool IsQueued { get; set; }
    }
}
