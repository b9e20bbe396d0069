using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// What can follow each symbol without breaking an adjacency restriction: AR_FOLLOW and ARFR_FOLLOW of section 5.3.6.1.
/// </summary>
/// <remarks>
/// A symbol that ends its ancestors inherits their bans, so what follows it depends on the path to it. The thesis walks every
/// path. Here paths with the same bans share a context, so the cost grows only with the number of distinct sets of bans.
/// That can still be exponential, and must be: paths that avoid forbidden pairs encode satisfiability.
/// </remarks>
internal sealed class RestrictedFollow
{
    public const int MaxExtraContexts = 100_000;

    private readonly SymbolRelations _relations;
    private readonly StepBudget _budget;
    private readonly Queue<Context> _grown = new();

    // All by symbol number.
    private readonly SymbolSet[] _banned;
    private readonly SymbolSet[] _ruledOut;
    private readonly SymbolSet[] _follow;
    private readonly SymbolSet[] _fullyReduced;
    private readonly SymbolSet[] _fronts;
    private readonly SymbolSet[] _backs;
    private readonly Dictionary<SymbolSet, Context>?[] _contexts;
    private int _contextCount;

    private RestrictedFollow(SymbolRelations relations, StepBudget budget)
    {
        (_relations, _budget) = (relations, budget);
        (_banned, _follow, _fullyReduced) = (relations.NewSets(), relations.NewSets(), relations.NewSets());
        (_fronts, _backs) = (relations.NewSets(), relations.NewSets());
        _contexts = new Dictionary<SymbolSet, Context>?[_banned.Length];
        foreach (Restriction restriction in relations.Grammar.Restrictions)
        {
            SymbolSet right = [.. restriction.Right.Select(symbol => symbol.Index)];
            foreach (Symbol symbol in restriction.Left) _banned[symbol.Index].UnionWith(right);
        }

        // A .soap file keeps the thesis's sets, and so its states.
        Dictionary<SymbolSet, SymbolSet> widened = new(BitSetComparer.Instance);
        _ruledOut = Array.ConvertAll(_banned, banned => banned.IsEmpty || relations.Grammar.Soap is not null ? banned
            : widened.TryGetValue(banned, out SymbolSet? known) ? known
            : widened[banned] = WithWhatMustBeginSo(banned));
    }

    private bool IsTooLarge => _budget.IsSpent || _contextCount > _contexts.Length + MaxExtraContexts;

    /// <summary>Null if there are too many contexts.</summary>
    public static RestrictedFollow? Compute(SymbolRelations relations, StepBudget budget)
    {
        var follow = new RestrictedFollow(relations, budget);
        foreach (Rule rule in relations.Grammar.Rules) follow.Seed(rule);
        while (follow._grown.Count > 0 && !follow.IsTooLarge) follow.PassDown(follow._grown.Dequeue());
        for (int symbol = 0; symbol < follow._contexts.Length && !follow.IsTooLarge; symbol++) follow.Collect(symbol);
        return follow.IsTooLarge ? null : follow;
    }

    /// <summary>The symbols that restrictions name as never following this one.</summary>
    public SymbolSet Banned(Symbol symbol) => _banned[symbol.Index];

    public SymbolSet Follow(Symbol symbol) => _follow[symbol.Index];

    /// <summary>Those of <see cref="Follow"/> that can stand there as they are, and not only as the start of a larger phrase.</summary>
    public SymbolSet FullyReduced(Symbol symbol) => _fullyReduced[symbol.Index];

    /// <summary>Whether no text of some symbol of the rule may follow the symbol before it, so that no sentence uses the rule.</summary>
    public bool RulesOut(Rule rule)
    {
        for (int i = 1; i < rule.Right.Length; i++)
        {
            Symbol next = rule.Right[i];
            if (_relations.IsNullable(next)) continue;
            if (Banned(rule.Right[i - 1]).Contains(next.Index) || !Follow(rule.Right[i - 1]).Overlaps(_relations.Sets.First(next))) return true;
        }

        return false;
    }

    /// <summary>Adds the symbols whose text cannot begin but with a banned one. So <c>name -/- /[a-z]/</c> also bans a second name.</summary>
    private SymbolSet WithWhatMustBeginSo(SymbolSet banned)
    {
        Grammar grammar = _relations.Grammar;
        SymbolSet free = _relations.Terminals.Except(banned);
        for (bool hasGrown = true; hasGrown && !_budget.IsSpent; _budget.Spend(grammar.Rules.Length))
        {
            hasGrown = false;
            foreach (Rule rule in Enumerable.Reverse(grammar.Rules).Where(rule => !free.Contains(rule.Left.Index) && !banned.Contains(rule.Left.Index)))
            {
                if (!_relations.Sets.Front(rule).Any(first => free.Contains(first.Index))) continue;
                free.Add(rule.Left.Index);
                hasGrown = true;
            }
        }

        SymbolSet all = banned.Copy();
        foreach (Symbol symbol in grammar.Nonterminals.Where(symbol => !free.Contains(symbol.Index) && !_relations.IsNullable(symbol))) all.Add(symbol.Index);
        return all;
    }

    private void Seed(Rule rule)
    {
        Symbol[] right = rule.Right;
        foreach (Symbol first in _relations.Sets.Front(rule)) _fronts[rule.Left.Index].Add(first.Index);
        foreach (Symbol last in _relations.Sets.Back(rule)) _backs[rule.Left.Index].Add(last.Index);

        var frontOfRest = new SymbolSet();
        for (int i = right.Length - 1; i > 0; i--)
        {
            if (!_relations.IsNullable(right[i])) frontOfRest = new SymbolSet();
            frontOfRest.Add(right[i].Index);
            Offer(right[i - 1].Index, _ruledOut[right[i - 1].Index], frontOfRest);
        }
    }

    private void PassDown(Context context)
    {
        context.IsQueued = false;
        foreach (int last in _backs[context.Symbol])
        {
            SymbolSet banned = context.Banned;
            if (!_ruledOut[last].IsSubsetOf(banned)) (banned = banned.Copy()).UnionWith(_ruledOut[last]);
            Offer(last, banned, context.Roots);
        }
    }

    private void Offer(int symbol, SymbolSet banned, SymbolSet roots)
    {
        _budget.Spend(1 + (_banned.Length >> 8));
        roots = roots.Except(banned);
        if (roots.IsEmpty) return;
        Dictionary<SymbolSet, Context> contexts = _contexts[symbol] ??= new(BitSetComparer.Instance);
        if (!contexts.TryGetValue(banned, out Context? context))
        {
            contexts[banned] = context = new Context(symbol, banned);
            _contextCount++;
        }

        if (roots.IsSubsetOf(context.Roots)) return;
        context.Roots.UnionWith(roots);
        if (!context.IsQueued) _grown.Enqueue(context);
        context.IsQueued = true;
    }

    private void Collect(int symbol)
    {
        if (_contexts[symbol] is not { } contexts) return;
        foreach (Context context in contexts.Values)
        {
            if (_budget.IsSpent) return;
            _fullyReduced[symbol].UnionWith(context.Roots);
            _follow[symbol].UnionWith(Beginnings(context));
        }
    }

    /// <summary>The roots, and all that can begin them by way of no banned symbol.</summary>
    [MethodImpl(Jit.Optimize)]
    private SymbolSet Beginnings(Context context)
    {
        SymbolSet found = context.Roots.Copy();
        int steps = 0;
        for (SymbolSet level = context.Roots; !level.IsEmpty; found.UnionWith(level))
        {
            var next = new SymbolSet();
            foreach (int symbol in level)
            {
                next.UnionWith(_fronts[symbol]);
                steps++;
            }

            level = next.Except(found).Except(context.Banned);
        }

        _budget.Spend(steps);
        return found;
    }

    /// <summary>A symbol where its ancestors and it ban these symbols, and the symbols written after it or after those ancestors.</summary>
    private sealed class Context(int symbol, SymbolSet banned)
    {
        public int Symbol => symbol;

        public SymbolSet Banned => banned;

        public SymbolSet Roots { get; } = new();

        public bool IsQueued { get; set; }
    }
}
