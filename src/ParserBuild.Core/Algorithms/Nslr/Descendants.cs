using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>The sets that exclusions need (section 5.2.3). Marked rules do not count here.</summary>
internal sealed class Descendants
{
    private readonly Grammar _grammar;
    private readonly SymbolSet[] _all = [];
    private readonly Dictionary<Symbol, SymbolSet> _unique = [];
    private readonly Dictionary<Symbol, SymbolSet> _yielding = [];

    public Descendants(SymbolRelations relations, CancellationToken cancel)
    {
        _grammar = relations.Grammar;
        if (_grammar.Exclusions.Count == 0) return;
        var uses = new Digraph(_grammar.Symbols.Length);
        foreach (Symbol symbol in _grammar.Nonterminals)
        {
            foreach (Symbol part in PartsOf(symbol)) uses.Add(symbol.Index, part.Index);
        }

        _all = relations.Reach(uses, cancel);
        foreach (Exclusion exclusion in _grammar.Exclusions) OfExcluded.UnionWith(Of(exclusion.Excluded));
        foreach (Exclusion exclusion in _grammar.Exclusions)
        {
            cancel.ThrowIfCancellationRequested();
            if (!_unique.ContainsKey(exclusion.Left)) _unique[exclusion.Left] = Of(exclusion.Left).Except(ReachedWithout(exclusion.Left));
            if (!_yielding.TryGetValue(exclusion.Excluded, out SymbolSet? yielding)) _yielding[exclusion.Excluded] = yielding = new SymbolSet();

            // The thesis leaves in what excluded symbols use. With E: H, G: F, E # F and G # H, H would yield to F, and G accept an H.
            yielding.UnionWith(_unique[exclusion.Left].Except(OfExcluded));
        }
    }

    /// <summary>The excluded symbols and all that they use.</summary>
    public SymbolSet OfExcluded { get; } = new();

    /// <summary>DESCEND*: the symbol and all that it uses. Only for a grammar with exclusions.</summary>
    public SymbolSet Of(Symbol symbol) => _all[symbol.Index];

    /// <summary>U_DESCEND: the left side of an exclusion, and what the start symbol reaches only through it.</summary>
    public SymbolSet OnlyOf(Symbol left) => _unique[left];

    /// <summary>Modification EM1: whether a reduction to <paramref name="symbol"/> gives way to one to <paramref name="rival"/>.</summary>
    public bool Yields(Symbol symbol, Symbol rival) => _yielding.TryGetValue(rival, out SymbolSet? yielding) && yielding.Contains(symbol.Index);

    private SymbolSet ReachedWithout(Symbol avoided) =>
        [.. Reachable.From([_grammar.Accept], symbol => PartsOf(symbol).Where(part => part != avoided)).Select(symbol => symbol.Index)];

    private IEnumerable<Symbol> PartsOf(Symbol symbol) => _grammar.RulesOf(symbol).Where(rule => !rule.IsExclusion).SelectMany(rule => rule.Right);
}
