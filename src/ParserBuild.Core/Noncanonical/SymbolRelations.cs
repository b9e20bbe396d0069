using ParserBuild.Core.Analysis;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Noncanonical;

/// <summary>
/// What symbols derive, in Salomon's terms: FIRST and LAST hold nonterminals too, include the symbol itself, and look past
/// nullable symbols. Marked rules count. The sets it hands out are shared, and must not be changed.
/// </summary>
internal sealed class SymbolRelations
{
    private readonly GrammarSets _sets;
    private readonly SymbolSet[] _first;
    private readonly SymbolSet[] _endedBy;

    public SymbolRelations(GrammarSets sets, CancellationToken cancel)
    {
        _sets = sets;
        var begins = new Digraph(Grammar.Symbols.Length);
        var ends = new Digraph(Grammar.Symbols.Length);
        foreach (Rule rule in Grammar.Rules)
        {
            for (int i = 0, end = FrontEnd(rule, 0); i < end; i++) begins.Add(rule.Left.Index, rule.Right[i].Index);
            for (int i = BackStart(rule); i < rule.Right.Length; i++) ends.Add(rule.Right[i].Index, rule.Left.Index);
        }

        _first = Reach(begins, cancel);
        _endedBy = Reach(ends, cancel);
        foreach (Symbol symbol in Grammar.Symbols)
        {
            if (symbol.IsTerminal) Terminals.Add(symbol.Index);
            if (!sets.First(symbol).IsEmpty) Visible.Add(symbol.Index);
        }
    }

    public Grammar Grammar => _sets.Grammar;

    public SymbolSet Terminals { get; } = new();

    /// <summary>The terminals, and the nonterminals that derive some text. Any other symbol tells nothing as a lookahead (section 4.9).</summary>
    public SymbolSet Visible { get; } = new();

    public bool IsNullable(Symbol symbol) => _sets.IsNullable(symbol);

    public bool IsNullable(Rule rule) => FrontEnd(rule, 0) == rule.Right.Length && (rule.Right.Length == 0 || IsNullable(rule.Right[rule.Right.Length - 1]));

    public SymbolSet First(Symbol symbol) => _first[symbol.Index];

    /// <summary>The symbols X with <paramref name="symbol"/> in LAST(X).</summary>
    public SymbolSet EndedBy(Symbol symbol) => _endedBy[symbol.Index];

    /// <summary>Where FRONT of the right side from <paramref name="start"/> on ends: just past its first symbol that is not nullable.</summary>
    public int FrontEnd(Rule rule, int start)
    {
        while (start < rule.Right.Length && IsNullable(rule.Right[start])) start++;
        return Math.Min(start + 1, rule.Right.Length);
    }

    /// <summary>The first place in the right side after which all is nullable.</summary>
    public int BackStart(Rule rule)
    {
        int start = rule.Right.Length - 1;
        while (start > 0 && IsNullable(rule.Right[start])) start--;
        return Math.Max(start, 0);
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
    public SymbolSet[] NewSets() => Array.ConvertAll(Grammar.Symbols, _ => new SymbolSet());
}
