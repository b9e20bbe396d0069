namespace ParserBuild.Core.Grammars;

/// <summary>Nullable, FIRST and FOLLOW. The sets it hands out are shared, and must not be changed.</summary>
internal sealed class GrammarSets(Grammar grammar, CancellationToken cancel)
{
    private readonly FirstAndFollow _sets =
        new(Array.ConvertAll(grammar.Rules, Number), grammar.TerminalCount, grammar.Symbols.Length, cancel);

    private int? _llConflicts;

    public Grammar Grammar => grammar;

    /// <summary>The number of cells of the LL(1) table that hold more than one rule.</summary>
    public int LlConflictCells => _llConflicts ??= grammar.Nonterminals.Sum(CountLlConflictCells);

    public bool IsNullable(Symbol symbol) => _sets.Nullable[symbol.Index];

    public bool IsNullable(Rule rule) => Array.TrueForAll(rule.Right, IsNullable);

    public TerminalSet First(Symbol symbol) => _sets.First[symbol.Index];

    public TerminalSet Follow(Symbol nonterminal) => _sets.Follow[nonterminal.Index];

    /// <summary>
    /// The symbols of a right side from <paramref name="start"/> on, up to the first that cannot be empty: Salomon's
    /// FRONT.
    /// </summary>
    public ArraySegment<Symbol> Front(Rule rule, int start = 0)
    {
        int end = start;
        while (end < rule.Right.Length && IsNullable(rule.Right[end])) end++;
        return new(rule.Right, start, Math.Min(end + 1, rule.Right.Length) - start);
    }

    /// <summary>The symbols that can end a right side, because all that follows them in it can be empty.</summary>
    public ArraySegment<Symbol> Back(Rule rule)
    {
        int start = Math.Max(rule.Right.Length - 1, 0);
        while (start > 0 && IsNullable(rule.Right[start])) start--;
        return new(rule.Right, start, rule.Right.Length - start);
    }

    private int CountLlConflictCells(Symbol nonterminal) =>
        TerminalSet.InSeveral(grammar.RulesOf(nonterminal).Select(rule => _sets.Predict(rule.Index))).Count;

    private static NumberedRule Number(Rule rule) => new(rule.Left.Index, Array.ConvertAll(rule.Right, symbol => symbol.Index));
}
