using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Transforms;

/// <summary>
/// Left factoring (Mogensen, "Syntax Analysis", section 2.12.2), with substitution where a shared prefix is hidden.
/// </summary>
/// <remarks>
/// The first round takes out the prefixes that productions share as written. The second also replaces a leading
/// nonterminal by its productions, where that uncovers a shared prefix, or where the token after the nonterminal could
/// also continue it. Here the second round replaces <c>v</c>:
/// <code>
/// s: v '=' {1} | 'n' '(' {2}          s:      'n' s_rest
/// v: 'n' {3}                    =>    s_rest: {3} '=' {1} | '(' {2}
/// </code>
/// Markers count as terminals, so a choice is put off to just the point where an LR parser makes it.
/// The first round passes each symbol once. Substitution need not end, so each attempt at it is bounded, and one that
/// fails leaves its productions as they were.
/// </remarks>
internal sealed class LeftFactoring
{
    /// <summary>The most productions that one attempt may add to a parser.</summary>
    public const int MaxProductionsToRun = 2_000;

    /// <summary>The most productions that one attempt may add to a grammar that a person is to read.</summary>
    public const int MaxProductionsToRead = 40;

    // A step is one symbol copied. An attempt gets steps for each production that it may add, and a round has a total.
    private const int StepsPerProduction = 100;
    private const int MaxSteps = 10_000_000;

    private readonly LlSets _sets;
    private readonly int[] _ranks;
    private readonly FreshNames _names;
    private readonly bool _substitutes;
    private readonly int _maxProductions;
    private readonly CancellationToken _cancel;

    // The right sides from before the round. Substitution reads only these, so the sets stay valid.
    private readonly ILookup<LlNonterminal, LlSymbol[]> _rightSides;

    // The steps of the round so far, and the count at which the current attempt gives up.
    private long _steps;
    private long _stepLimit;

    // The current attempt's new nonterminal for each set of suffixes. Meeting a set again turns a list into a loop.
    private Dictionary<int[], LlNonterminal> _rests = [];
    private Queue<Unfactored> _pending = [];

    private LeftFactoring(
        LlGrammar grammar, FreshNames names, bool substitutes, int maxProductions, CancellationToken cancel)
    {
        _sets = new LlSets(grammar, cancel, markersAreTerminals: true);
        _ranks = substitutes ? new LeftCorners(grammar, _sets, cancel).Ranks() : [];
        _rightSides = grammar.Productions.ToLookup(production => production.Left, production => production.Right);
        (_names, _substitutes, _maxProductions, _cancel) = (names, substitutes, maxProductions, cancel);
    }

    public static LlGrammar Apply(LlGrammar grammar, FreshNames names, int maxProductions, CancellationToken cancel)
    {
        LlGrammar factored = RunRound(grammar, substitutes: false);
        return RunRound(factored, substitutes: true);

        LlGrammar RunRound(LlGrammar input, bool substitutes)
        {
            var round = new LeftFactoring(input, names, substitutes, maxProductions, cancel);
            foreach (LlNonterminal nonterminal in input.Nonterminals.Skip(1)) round.Factor(nonterminal);
            return input.Renumbered();
        }
    }

    private static List<List<Suffix>> GroupByHead(IEnumerable<Suffix> suffixes) =>
        [.. suffixes.GroupBy(suffix => suffix.Head, (_, group) => group.ToList())];

    private static bool ShareHead(List<Suffix> group) =>
        group[0].Length > 0 && group.TrueForAll(suffix => suffix.Head == group[0].Head);

    private void Factor(LlNonterminal nonterminal)
    {
        nonterminal.Productions.Clear();
        List<LlSymbol[]> rightSides = [.. _rightSides[nonterminal]];
        foreach (List<LlSymbol[]> group in _substitutes ? GroupByOverlappingFirst(rightSides) : [rightSides])
        {
            int countBefore = nonterminal.Productions.Count;
            if (TryFactor(nonterminal, group)) continue;

            // Undo the attempt.
            nonterminal.Productions.RemoveRange(countBefore, nonterminal.Productions.Count - countBefore);
            foreach (LlSymbol[] right in group) nonterminal.Add(right);
        }
    }

    /// <summary>Groups right sides so that no two groups share a terminal of FIRST. Each can then fail alone.</summary>
    private List<List<LlSymbol[]>> GroupByOverlappingFirst(List<LlSymbol[]> rightSides)
    {
        TerminalSet contested = TerminalSet.InSeveral(rightSides.Select(right => _sets.First(right)));
        var sets = new UnionFind(rightSides.Count);
        Dictionary<int, int> lastWithTerminal = [];
        for (int i = 0; i < rightSides.Count; i++)
        {
            foreach (int terminal in _sets.First(rightSides[i]).Intersect(contested))
            {
                if (lastWithTerminal.TryGetValue(terminal, out int earlier)) sets.Join(earlier, i);
                lastWithTerminal[terminal] = i;
            }
        }

        var groups = Enumerable.Range(0, rightSides.Count).GroupBy(sets.Find, i => rightSides[i]);
        return [.. groups.Select(group => group.ToList())];
    }

    /// <summary>
    /// Makes one attempt: adds the right sides to the nonterminal, factored. Returns false at a limit.
    /// </summary>
    private bool TryFactor(LlNonterminal nonterminal, List<LlSymbol[]> rightSides)
    {
        List<Suffix> whole = rightSides.ConvertAll(Suffix.Empty().Prepend);
        _rests = new(IntArrayComparer.Instance);
        _pending = new([new Unfactored(nonterminal, whole)]);
        _stepLimit = Math.Min(MaxSteps, _steps + (_maxProductions * StepsPerProduction));
        int productionCount = 0;
        while (_pending.Count > 0)
        {
            _cancel.ThrowIfCancellationRequested();
            Unfactored next = _pending.Dequeue();
            List<Suffix>? suffixes = _substitutes ? Substitute(next.Suffixes) : next.Suffixes;
            if (suffixes is null) return false;

            List<List<Suffix>> groups = GroupByHead(suffixes.Distinct());
            productionCount += groups.Count;
            if (_substitutes && productionCount - rightSides.Count > _maxProductions) return false;
            foreach (List<Suffix> group in groups) next.Left.Add(Merge(group, nonterminal.Origin));
        }

        // Only an attempt that succeeds uses up names.
        foreach (LlNonterminal rest in _rests.Values) rest.Name = _names.Take(rest.Name);
        return true;
    }

    /// <summary>
    /// Replaces leading nonterminals by their productions, until suffixes that can begin with the same terminal begin
    /// with the same symbol. Returns null at the limit of steps, or if left recursion would keep it from ending.
    /// </summary>
    private List<Suffix>? Substitute(List<Suffix> suffixes)
    {
        while (FindClashingHeads(suffixes) is { Count: > 0 } heads)
        {
            // The outermost goes first. It may begin with one of the others, which then need not be replaced.
            LlNonterminal outermost = heads.OrderByDescending(head => _ranks[head.Index]).First();
            _steps += suffixes.Sum(suffix => StepsToExpand(suffix, outermost));
            if (_steps > _stepLimit || heads.Exists(head => _ranks[head.Index] == LeftCorners.Unranked)) return null;
            suffixes = [.. suffixes.SelectMany(suffix => Expand(suffix, outermost))];
        }

        return suffixes;
    }

    /// <summary>The leading nonterminals that are part of a FIRST/FIRST or a FIRST/FOLLOW conflict.</summary>
    private List<LlNonterminal> FindClashingHeads(List<Suffix> suffixes)
    {
        List<List<Suffix>> groups = GroupByHead(suffixes);
        TerminalSet contested = TerminalSet.InSeveral(groups.Select(First));
        List<LlNonterminal> heads = [];
        foreach (List<Suffix> group in groups)
        {
            if (group[0].Head.Nonterminal is not { } head) continue;
            if (First(group).Overlaps(contested) || HeadClashesWithTails(group)) heads.Add(head);
        }

        return heads;
    }

    private IEnumerable<Suffix> Expand(Suffix suffix, LlNonterminal head) =>
        suffix.Head.Nonterminal == head ? _rightSides[head].Select(suffix.Tail.Prepend) : [suffix];

    private long StepsToExpand(Suffix suffix, LlNonterminal head)
    {
        if (suffix.Head.Nonterminal != head) return suffix.Length + 1;
        long steps = 0;
        foreach (LlSymbol[] right in _rightSides[head]) steps += (long)right.Length + suffix.Length;
        return steps;
    }

    /// <summary>
    /// Makes one right side of suffixes that begin with the same symbol: their common prefix, and then a nonterminal
    /// for the rest. The prefix is taken off the members of <paramref name="group"/>.
    /// </summary>
    private List<LlSymbol> Merge(List<Suffix> group, Symbol origin)
    {
        List<LlSymbol> prefix = [];
        while (ShareHead(group))
        {
            // This head is left for the new nonterminal, where it will be replaced.
            if (_substitutes && HeadClashesWithTails(group)) break;
            prefix.Add(group[0].Head);
            for (int i = 0; i < group.Count; i++) group[i] = group[i].Tail;
        }

        bool isAllPrefix = group is [{ Length: 0 }];
        if (!isAllPrefix) prefix.Add(LlSymbol.Of(RestFor(group, origin)));
        return prefix;
    }

    private LlNonterminal RestFor(List<Suffix> suffixes, Symbol origin)
    {
        int[] key = [.. suffixes.Select(suffix => suffix.Id)];
        Array.Sort(key);
        if (_rests.TryGetValue(key, out LlNonterminal? rest)) return rest;
        rest = new LlNonterminal($"{origin.Name}_rest", origin);
        _rests[key] = rest;
        _pending.Enqueue(new Unfactored(rest, suffixes));
        return rest;
    }

    /// <summary>
    /// Whether a terminal after the group's shared head could also continue that head, as the comma in
    /// <c>separated_list(',', 'x') ','?</c> could.
    /// </summary>
    private bool HeadClashesWithTails(List<Suffix> group)
    {
        if (group[0].Head.Nonterminal is not { } head) return false;
        TerminalSet continuations = _sets.Continuations(head);
        return !continuations.IsEmpty && continuations.Overlaps(First(group.Select(suffix => suffix.Tail)));
    }

    private TerminalSet First(IEnumerable<Suffix> group)
    {
        var first = new TerminalSet();
        foreach (Suffix suffix in group) first.UnionWith(_sets.First(suffix.Symbols));
        return first;
    }

    /// <summary>A nonterminal, and the suffixes that are still to be made into its productions.</summary>
    private readonly record struct Unfactored(LlNonterminal Left, List<Suffix> Suffixes);
}
