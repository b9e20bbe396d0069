using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// The sets that exclusions need (section 5.2.3). The descendants of a symbol are the symbol itself and all that its
/// rules use, directly or not. The rule <c>E: F</c> that stands for an exclusion does not count as a use.
/// </summary>
internal sealed class Descendants
{
    private readonly Grammar _grammar;
    private readonly SymbolSet[] _all = [];
    private readonly Dictionary<Symbol, SymbolSet> _unique = [];

    // For each excluded symbol, the symbols whose reductions give way to it.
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
            AddYielding(exclusion.Left, exclusion.Excluded);
        }
    }

    /// <summary>The descendants of all excluded symbols.</summary>
    public SymbolSet OfExcluded { get; } = new();

    /// <summary>The descendants of a symbol (DESCEND*). Only a grammar with exclusions has them.</summary>
    public SymbolSet Of(Symbol symbol) => _all[symbol.Index];

    /// <summary>The descendants of an exclusion's left side that are used only through it (U_DESCEND).</summary>
    public SymbolSet OnlyOf(Symbol left) => _unique[left];

    /// <summary>Whether a reduction to the symbol gives way to a reduction to its rival (modification EM1).</summary>
    public bool Yields(Symbol symbol, Symbol rival) =>
        _yielding.TryGetValue(rival, out SymbolSet? yielding) && yielding.Contains(symbol.Index);

    private void AddYielding(Symbol left, Symbol excluded)
    {
        if (!_unique.ContainsKey(left)) _unique[left] = Of(left).Except(ReachedWithout(left));
        if (!_yielding.ContainsKey(excluded)) _yielding[excluded] = new SymbolSet();

        // Unlike in the thesis, a part of an excluded symbol never gives way. Take E: H and G: F, with F excluded
        // from E and H excluded from G. If H gave way to F, the parser would miss an H and accept its text as a G.
        _yielding[excluded].UnionWith(_unique[left].Except(OfExcluded));
    }

    /// <summary>The symbols that the start symbol reaches without passing through the given one.</summary>
    private SymbolSet ReachedWithout(Symbol avoided)
    {
        List<Symbol> reached = Reachable.From([_grammar.Accept], user => PartsOf(user).Where(part => part != avoided));
        return [.. reached.Select(symbol => symbol.Index)];
    }

    private IEnumerable<Symbol> PartsOf(Symbol symbol) =>
        _grammar.RulesOf(symbol).Where(rule => !rule.IsExclusion).SelectMany(rule => rule.Right);
}
