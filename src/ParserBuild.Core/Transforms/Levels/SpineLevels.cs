using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Transforms.Levels;

/// <summary>
/// The rules that are forbidden on the left spine of an operand, and those forbidden on its right spine.
/// </summary>
internal sealed record SpineContext(RuleSet Left, RuleSet Right) : IOperandContext
{
    public string Key => string.Join(" ", Left.Concat(Right.Select(rule => ~rule)));

    public bool Forbids(Rule rule) => Left.Contains(rule.Index) || Right.Contains(rule.Index);
}

/// <summary>
/// The levels of a grammar whose rules are to stay whole. They derive just the trees that pass a
/// <see cref="SpineFilter"/>, and so need no precedence.
/// </summary>
/// <remarks>
/// Take <c>%left '+' %left '*'</c> and <c>e: e '+' e | e '*' e | 'n'</c>. A sum is forbidden on the right spine before
/// <c>'*'</c>, and on the left spine after <c>'+'</c>. Those two contexts allow the same trees, so they are merged
/// into <c>e2</c>. After <c>'*'</c>, a product is forbidden too:
/// <code>
/// e:  e '+' e2 | e2 '*' e3 | 'n'
/// e2:            e2 '*' e3 | 'n'
/// e3:                        'n'
/// </code>
/// </remarks>
internal sealed class SpineLevels : IOperandRules<SpineContext>
{
    private readonly Grammar _source;
    private readonly SpineFilter _filter;
    private readonly DiagnosticBag _diagnostics;

    private SpineLevels(SpineFilter filter, DiagnosticBag diagnostics) =>
        (_source, _filter, _diagnostics) = (filter.Sets.Grammar, filter, diagnostics);

    public SpineContext Outermost => new(new RuleSet(), new RuleSet());

    /// <summary>
    /// Returns the levels of each nonterminal, the widest first; null after an error. Each production is a whole rule
    /// with its marker.
    /// </summary>
    public static List<LlNonterminal[]>? Build(SpineFilter filter, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        Grammar source = filter.Sets.Grammar;
        var splitter = new LevelSplitter<SpineContext>(new SpineLevels(filter, diagnostics), diagnostics);
        if (splitter.Split(LlGrammar.Of(source), cancel) is not { } split) return null;

        LlGrammar pruned = ProductiveRules.Prune(split);
        if (pruned.Productions.Length == 0)
        {
            string problem = $"The precedence leaves {source.Start.Name} without a sentence.";
            diagnostics.Report(Codes.PrecedenceStays, source.Start.Span, problem, "Correct the declarations.");
            return null;
        }

        HashSet<LlNonterminal> unrestricted = [.. from level in splitter.Levels where !level.IsRestricted select level.Copy];
        if (LevelMerger.Merge(pruned, unrestricted, cancel) is { } merged) return SortAndName(merged, unrestricted);
        splitter.ReportTooLarge(source.Start);
        return null;
    }

    public IEnumerable<Production> AllowedIn(Level<SpineContext> level) =>
        level.Original.Productions.Where(production => !level.Context.Forbids(RuleOf(production)));

    public SpineContext? ContextOfOperand(Production production, int position, SpineContext outer)
    {
        Rule rule = RuleOf(production);
        if (ForbiddenOnRight(rule, position, outer.Right) is not { } right) return null;
        return new SpineContext(ForbiddenOnLeft(rule, position, outer.Left), right);
    }

    // The levels get their own names once they have been merged.
    public string NameLevel(LlNonterminal original, SpineContext context) => original.Name;

    // The marker is not printed, so it does not count.
    public int SizeOf(Production production) => production.Right.Length - 1;

    /// <summary>The widest level of a nonterminal keeps its name, and the others are numbered from 2.</summary>
    private static List<LlNonterminal[]> SortAndName(LlGrammar grammar, HashSet<LlNonterminal> unrestricted)
    {
        var names = new FreshNames(grammar.Source);
        List<LlNonterminal[]> families = [];
        foreach (IEnumerable<LlNonterminal> family in grammar.Nonterminals.GroupBy(level => level.Origin))
        {
            LlNonterminal[] widestFirst =
                [.. family.OrderByDescending(unrestricted.Contains).ThenByDescending(level => level.Productions.Count)];
            foreach (LlNonterminal level in widestFirst.Skip(1)) level.Name = names.Take(level.Name);
            families.Add(widestFirst);
        }

        return families;
    }

    // Only rule 0 has no marker.
    private Rule RuleOf(Production production) => production.FinalMarker ?? _source.Rules[0];

    /// <param name="outer">The rules forbidden on the rule's own left spine, which its first symbol inherits.</param>
    private RuleSet ForbiddenOnLeft(Rule rule, int position, RuleSet outer)
    {
        RuleSet forbidden = position == 0 ? outer.Copy() : new RuleSet();
        if (_filter.ForbiddenAtOperand.TryGetValue((rule, position), out RuleSet? own)) forbidden.UnionWith(own);
        return forbidden.Intersect(_filter.OnLeftSpine[rule.Right[position].Index]);
    }

    /// <summary>Returns null, after an error, if the answer depends on which terminal follows the operand.</summary>
    /// <param name="outer">The rules forbidden on the rule's own right spine, which its last symbol inherits.</param>
    private RuleSet? ForbiddenOnRight(Rule rule, int position, RuleSet outer)
    {
        Symbol operand = rule.Right[position];
        if (_filter.OnRightSpine[operand.Index].IsEmpty) return new RuleSet();

        List<Follower> followers = FollowersOf(rule, position, outer);
        RuleSet forbidden = followers[0].Forbidden;
        if (followers.TrueForAll(follower => follower.Forbidden.SetEquals(forbidden))) return forbidden;

        Symbol culprit = followers.Find(follower => !follower.Forbidden.IsEmpty).Terminal ?? followers[0].Terminal!;
        string reason = $"what {operand.Name} may be there depends on which token follows it";
        _diagnostics.ReportPrecedenceStays(_source, rule, culprit, reason);
        return null;
    }

    private List<Follower> FollowersOf(Rule rule, int position, RuleSet outer)
    {
        RuleSet onSpine = _filter.OnRightSpine[rule.Right[position].Index];
        List<Follower> followers = [];
        for (int next = position + 1; next < rule.Right.Length; next++)
        {
            foreach (int terminal in _filter.Sets.First(rule.Right[next]))
            {
                RuleSet forbidden = _filter.ForbiddenBefore[terminal].Intersect(onSpine);
                followers.Add(new Follower(_source.Symbols[terminal], forbidden));
            }

            if (!_filter.Sets.IsNullable(rule.Right[next])) return followers;
        }

        // A greedy rule reads an operator itself and does not leave it to follow, unless %nonassoc makes it an error.
        RuleSet inherited = _filter.Greedy.Contains(rule.Index) ? outer.Intersect(_filter.NonAssociative) : outer;
        followers.Add(new Follower(null, inherited.Intersect(onSpine)));
        return followers;
    }

    /// <summary>
    /// Something that can follow an operand, and the rules that it forbids on the operand's right spine.
    /// </summary>
    /// <param name="Terminal">Null for the end of the rule.</param>
    private readonly record struct Follower(Symbol? Terminal, RuleSet Forbidden);
}
