using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// Which symbols can begin and end which others. As in the thesis, FIRST and LAST hold nonterminals too, include the
/// symbol itself, and look past nullable symbols. The rule <c>E: F</c> of an exclusion counts like any other. The sets
/// are shared, so callers must not change them.
/// </summary>
internal sealed class SymbolRelations
{
    private readonly SymbolSet[] _first;
    private readonly SymbolSet[] _endedBy;

    public SymbolRelations(GrammarSets sets, CancellationToken cancel)
    {
        Sets = sets;
        var begins = new Digraph(Grammar.Symbols.Length);
        var ends = new Digraph(Grammar.Symbols.Length);
        foreach (Rule rule in Grammar.Rules)
        {
            foreach (Symbol first in sets.Front(rule)) begins.Add(rule.Left.Index, first.Index);
            foreach (Symbol last in sets.Back(rule)) ends.Add(last.Index, rule.Left.Index);
        }

        _first = Reach(begins, cancel);
        _endedBy = Reach(ends, cancel);
        foreach (Symbol symbol in Grammar.Symbols)
        {
            if (symbol.IsTerminal) Terminals.Add(symbol.Index);
            if (!sets.First(symbol).IsEmpty) Visible.Add(symbol.Index);
        }
    }

    public GrammarSets Sets { get; }

    public Grammar Grammar => Sets.Grammar;

    public SymbolSet Terminals { get; } = new();

    /// <summary>
    /// The terminals, and the nonterminals that derive some text. A symbol that is always empty tells nothing as a
    /// lookahead (section 4.9).
    /// </summary>
    public SymbolSet Visible { get; } = new();

    public bool IsNullable(Symbol symbol) => Sets.IsNullable(symbol);

    public SymbolSet First(Symbol symbol) => _first[symbol.Index];

    /// <summary>The symbols X with <paramref name="symbol"/> in LAST(X).</summary>
    public SymbolSet EndedBy(Symbol symbol) => _endedBy[symbol.Index];

    /// <summary>Whether one of the symbols stands first in the rule, or after nothing but nullable symbols.</summary>
    public bool BeginsWithAny(Rule rule, SymbolSet symbols)
    {
        foreach (Symbol first in Sets.Front(rule))
        {
            if (symbols.Contains(first.Index)) return true;
        }

        return false;
    }

    /// <summary>For each symbol, itself and all that it reaches in a graph over the symbols.</summary>
    public SymbolSet[] Reach(Digraph graph, CancellationToken cancel)
    {
        SymbolSet[] sets = NewSets();
        for (int i = 0; i < sets.Length; i++) sets[i].Add(i);
        graph.Close(sets, cancel);
        return sets;
    }

    /// <summary>An empty set for each symbol.</summary>
    public SymbolSet[] NewSets() => SymbolSet.NewArray(Grammar.Symbols.Length);
}
