using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>
/// Left factoring, repeated until done. A first round takes out the prefixes that productions share as written. A second puts in
/// the productions of a nonterminal where that uncovers a shared prefix, or where what follows it could also continue it.
/// Markers count as terminals here, so each choice is put off to just the point where an LR parser makes it, and no further.
/// The first round passes each symbol once. The second need not end, so each attempt is bounded, and one that fails leaves its
/// productions as they were.
/// </summary>
internal sealed class LeftFactoring
{
    /// <summary>The new productions that one attempt may make for a parser.</summary>
    public const int MaxProductionsToRun = 2_000;

    /// <summary>The same for a grammar that a person is to keep.</summary>
    public const int MaxProductionsToRead = 40;

    private const int StepsPerProduction = 100;
    private const int MaxSteps = 10_000_000;

    private readonly LlSets _sets;
    private readonly int[] _ranks;
    private readonly FreshNames _names;
    private readonly bool _substitutes;
    private readonly int _mostProductions;
    private readonly CancellationToken _cancel;

    // As they were before the round. Substitution reads only these, so the sets stay valid.
    private readonly ILookup<LlNonterminal, LlSymbol[]> _productions;

    // Of the current attempt: the new nonterminal for each set of remainders. Meeting a set again is what turns a list into a loop.
    private Dictionary<int[], LlNonterminal> _rests = [];
    private Queue<(LlNonterminal Left, List<Remainder> Rights)> _pending = [];
    private long _steps;
    private long _lastStep;

    private LeftFactoring(LlGrammar grammar, FreshNames names, bool substitutes, int maxProductions, CancellationToken cancel)
    {
        _sets = new LlSets(grammar, cancel, seesMarkers: true);
        _ranks = substitutes ? new LeftCorners(grammar, _sets, cancel).Ranks() : [];
        _productions = grammar.Productions.ToLookup(production => production.Left, production => production.Right);
        (_names, _substitutes, _mostProductions, _cancel) = (names, substitutes, maxProductions, cancel);
    }

    public static LlGrammar Apply(LlGrammar grammar, FreshNames names, int maxProductions, CancellationToken cancel)
    {
        foreach (bool substitutes in (bool[])[false, true])
        {
            var round = new LeftFactoring(grammar, names, substitutes, maxProductions, cancel);
            foreach (LlNonterminal nonterminal in grammar.Nonterminals.Skip(1)) round.Factor(nonterminal);
            grammar = grammar.Renumbered();
        }

        return grammar;
    }

    private static List<List<Remainder>> GroupByHead(IEnumerable<Remainder> rights) => [.. rights.GroupBy(right => right.Head, (_, group) => group.ToList())];

    private void Factor(LlNonterminal nonterminal)
    {
        nonterminal.Productions.Clear();
        List<LlSymbol[]> rights = [.. _productions[nonterminal]];
        foreach (List<LlSymbol[]> rivals in _substitutes ? Rivals(rights) : [rights])
        {
            int count = nonterminal.Productions.Count;
            if (Attempt(nonterminal, rivals)) continue;
            nonterminal.Productions.RemoveRange(count, nonterminal.Productions.Count - count);
            foreach (LlSymbol[] right in rivals) nonterminal.Add(right);
        }
    }

    /// <summary>The productions, in groups such that none can begin like one of another group.</summary>
    private List<List<LlSymbol[]>> Rivals(List<LlSymbol[]> rights)
    {
        TerminalSet contested = TerminalSet.InSeveral(rights.Select(right => _sets.First(right)));
        var groups = new UnionFind(rights.Count);
        Dictionary<int, int> owners = [];
        for (int i = 0; i < rights.Count; i++)
        {
            foreach (int letter in _sets.First(rights[i]).Intersect(contested))
            {
                if (owners.TryGetValue(letter, out int owner)) groups.Join(owner, i);
                owners[letter] = i;
            }
        }

        return [.. Enumerable.Range(0, rights.Count).GroupBy(groups.Find, (_, group) => group.Select(i => rights[i]).ToList())];
    }

    private bool Attempt(LlNonterminal nonterminal, List<LlSymbol[]> rights)
    {
        var empty = Remainder.Empty();
        _rests = new(IntArrayComparer.Instance);
        _pending = new([(nonterminal, rights.ConvertAll(empty.After))]);
        _lastStep = Math.Min(MaxSteps, _steps + (_mostProductions * StepsPerProduction));
        for (int added = -rights.Count; _pending.Count > 0;)
        {
            _cancel.ThrowIfCancellationRequested();
            (LlNonterminal left, List<Remainder> remainders) = _pending.Dequeue();
            if ((_substitutes ? Substitute(remainders) : remainders) is not { } uncovered) return false;
            List<List<Remainder>> groups = GroupByHead(uncovered.Distinct());
            if (_substitutes && (added += groups.Count) > _mostProductions) return false;
            foreach (List<Remainder> group in groups) left.Add(Merge(group, nonterminal));
        }

        foreach (LlNonterminal rest in _rests.Values) rest.Name = _names.Take(rest.Name);
        return true;
    }

    /// <summary>Replaces leading nonterminals until productions that can begin alike begin with the same symbol. Null at the limit.</summary>
    private List<Remainder>? Substitute(List<Remainder> rights)
    {
        while (true)
        {
            List<List<Remainder>> groups = GroupByHead(rights);
            TerminalSet contested = TerminalSet.InSeveral(groups.Select(First));
            LlNonterminal[] heads =
            [
                .. from rivals in groups
                   let head = rivals[0].Head.Nonterminal
                   where head is not null && (First(rivals).Overlaps(contested) || RunsOn(rivals))
                   select head,
            ];
            if (heads.Length == 0) return rights;

            // The outermost goes first, as it may begin with one of the others, which then stays whole.
            LlNonterminal outermost = heads.OrderByDescending(head => _ranks[head.Index]).First();
            _steps += rights.Sum(right => Begins(right) ? _productions[outermost].Sum(inner => (long)inner.Length + right.Length) : right.Length + 1);
            if (_steps > _lastStep || heads.Any(head => _ranks[head.Index] == 0)) return null;
            rights = [.. rights.SelectMany(right => Begins(right) ? _productions[outermost].Select(right.Tail.After) : [right])];

            bool Begins(Remainder right) => right.Head.Nonterminal == outermost;
        }
    }

    /// <summary>One production for several that begin with the same symbol: their common prefix, and a nonterminal for the rest.</summary>
    private List<LlSymbol> Merge(List<Remainder> group, LlNonterminal owner)
    {
        List<LlSymbol> prefix = [];
        while (group[0].Length > 0 && group.TrueForAll(right => right.Head == group[0].Head) && !(_substitutes && RunsOn(group)))
        {
            prefix.Add(group[0].Head);
            for (int i = 0; i < group.Count; i++) group[i] = group[i].Tail;
        }

        if (group is [{ Length: 0 }]) return prefix;
        int[] key = [.. group.Select(right => right.Number)];
        Array.Sort(key);
        if (!_rests.TryGetValue(key, out LlNonterminal? rest))
        {
            _rests[key] = rest = new LlNonterminal($"{owner.Origin.Name}_rest", owner.Origin);
            _pending.Enqueue((rest, group));
        }

        prefix.Add(LlSymbol.Of(rest));
        return prefix;
    }

    /// <summary>Whether the symbol that they all begin with could go on with what comes after it.</summary>
    private bool RunsOn(List<Remainder> group) =>
        group[0].Head.Nonterminal is { } nonterminal
        && _sets.Continuations(nonterminal) is { IsEmpty: false } continuations
        && continuations.Overlaps(First(group.Select(right => right.Tail)));

    private TerminalSet First(IEnumerable<Remainder> group)
    {
        var first = new TerminalSet();
        foreach (Remainder right in group) first.UnionWith(_sets.First(right.Symbols));
        return first;
    }
}
