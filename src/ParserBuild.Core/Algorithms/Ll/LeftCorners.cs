using ParserBuild.Core.Common.Collections;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>The relation "A can begin with B", and its cycles: the left recursion of a grammar.</summary>
internal sealed class LeftCorners
{
    private readonly LlGrammar _grammar;
    private readonly LlSets _sets;

    // The nonterminals of one cycle share an object here.
    private readonly BitSet[] _cycle;

    public LeftCorners(LlGrammar grammar, LlSets sets, CancellationToken cancel)
    {
        _grammar = grammar;
        _sets = sets;
        _cycle = BitSet.NewArray(grammar.Nonterminals.Length);
        var beginsWith = new Digraph(_cycle.Length);
        foreach (Production production in grammar.Productions)
        {
            foreach ((LlNonterminal corner, _) in Of(production)) beginsWith.Add(production.Left.Index, corner.Index);
        }

        beginsWith.Close(_cycle, cancel);
    }

    /// <summary>The nonterminals of each cycle.</summary>
    public List<LlNonterminal[]> Cycles() =>
    [
        .. from nonterminal in _grammar.Nonterminals
           where nonterminal.Productions.Exists(production => LastRecursion(production) >= 0)
           group nonterminal by _cycle[nonterminal.Index] into cycle
           select cycle.ToArray(),
    ];

    /// <summary>The last position at which the production is left-recursive, or -1. Above 0, the recursion is behind nullable symbols.</summary>
    public int LastRecursion(Production production) =>
        Of(production).Where(corner => _cycle[corner.Nonterminal.Index] == _cycle[production.Left.Index]).Select(corner => corner.Position).DefaultIfEmpty(-1).Last();

    /// <summary>For each nonterminal, a number above those of all that it can begin with; 0 if it can begin with left recursion.</summary>
    public int[] Ranks()
    {
        ILookup<LlNonterminal, LlNonterminal> users = _grammar.Productions
            .SelectMany(Of, (production, corner) => (production.Left, corner.Nonterminal)).ToLookup(edge => edge.Nonterminal, edge => edge.Left);
        int[] waiting = Array.ConvertAll(_grammar.Nonterminals, nonterminal => nonterminal.Productions.Sum(production => Of(production).Count()));
        List<LlNonterminal> ranked = [.. _grammar.Nonterminals.Where(nonterminal => waiting[nonterminal.Index] == 0)];
        var ranks = new int[waiting.Length];
        for (int i = 0; i < ranked.Count; i++)
        {
            ranks[ranked[i].Index] = i + 1;
            foreach (LlNonterminal user in users[ranked[i]])
            {
                if (--waiting[user.Index] == 0) ranked.Add(user);
            }
        }

        return ranks;
    }

    private IEnumerable<(LlNonterminal Nonterminal, int Position)> Of(Production production)
    {
        for (int i = 0; i < production.Right.Length; i++)
        {
            if (production.Right[i].Nonterminal is { } corner) yield return (corner, i);
            if (!_sets.IsNullable(production.Right[i])) break;
        }
    }
}
