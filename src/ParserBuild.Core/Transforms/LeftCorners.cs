using ParserBuild.Core.Common.Collections;

namespace ParserBuild.Core.Transforms;

/// <summary>
/// The left-corner relation, "A can begin with B", and its cycles, which are the left recursion of a grammar.
/// </summary>
internal sealed class LeftCorners
{
    /// <summary>The rank of a nonterminal that is left-recursive, or can begin with one that is.</summary>
    public const int Unranked = 0;

    private readonly LlGrammar _grammar;
    private readonly LlSets _sets;

    // By nonterminal, an object that it shares with the other members of its cycle.
    private readonly object[] _components;

    public LeftCorners(LlGrammar grammar, CancellationToken cancel)
        : this(grammar, new LlSets(grammar, cancel), cancel)
    {
    }

    public LeftCorners(LlGrammar grammar, LlSets sets, CancellationToken cancel)
    {
        _grammar = grammar;
        _sets = sets;
        var beginsWith = new Digraph(grammar.Nonterminals.Length);
        foreach (Production production in grammar.Productions)
        {
            foreach (Corner corner in CornersOf(production))
            {
                beginsWith.Add(production.Left.Index, corner.Nonterminal.Index);
            }
        }

        _components = beginsWith.Components(cancel);
    }

    /// <summary>The nonterminals of each cycle.</summary>
    public List<LlNonterminal[]> Cycles() =>
    [
        .. from nonterminal in _grammar.Nonterminals
           where nonterminal.Productions.Exists(IsLeftRecursive)
           group nonterminal by _components[nonterminal.Index] into cycle
           select cycle.ToArray(),
    ];

    public bool IsLeftRecursive(Production production) => LastRecursion(production) >= 0;

    /// <summary>Whether the production is left-recursive behind nullable symbols.</summary>
    public bool HasHiddenRecursion(Production production) => LastRecursion(production) > 0;

    /// <summary>The last position at which the production is left-recursive, or -1.</summary>
    public int LastRecursion(Production production)
    {
        int last = -1;
        foreach (Corner corner in CornersOf(production))
        {
            if (_components[corner.Nonterminal.Index] == _components[production.Left.Index]) last = corner.Position;
        }

        return last;
    }

    /// <summary>
    /// Sorts the nonterminals topologically. Each gets a higher rank than all that it can begin with, or stays
    /// <see cref="Unranked"/>.
    /// </summary>
    public int[] Ranks()
    {
        List<LlNonterminal>[] parents = Array.ConvertAll(_grammar.Nonterminals, _ => new List<LlNonterminal>());
        var unrankedCorners = new int[parents.Length];
        foreach (Production production in _grammar.Productions)
        {
            foreach (Corner corner in CornersOf(production))
            {
                parents[corner.Nonterminal.Index].Add(production.Left);
                unrankedCorners[production.Left.Index]++;
            }
        }

        List<LlNonterminal> sorted = [.. _grammar.Nonterminals.Where(found => unrankedCorners[found.Index] == 0)];
        var ranks = new int[parents.Length];
        for (int i = 0; i < sorted.Count; i++)
        {
            ranks[sorted[i].Index] = i + 1;
            foreach (LlNonterminal parent in parents[sorted[i].Index])
            {
                if (--unrankedCorners[parent.Index] == 0) sorted.Add(parent);
            }
        }

        return ranks;
    }

    private IEnumerable<Corner> CornersOf(Production production)
    {
        for (int i = 0; i < production.Right.Length; i++)
        {
            if (production.Right[i].Nonterminal is { } nonterminal) yield return new Corner(nonterminal, i);
            if (!_sets.IsNullable(production.Right[i])) break;
        }
    }

    /// <summary>A nonterminal of a production that has only nullable symbols before it.</summary>
    private readonly record struct Corner(LlNonterminal Nonterminal, int Position);
}
