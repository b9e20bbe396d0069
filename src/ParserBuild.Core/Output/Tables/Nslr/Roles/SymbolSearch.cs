using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables.Nslr.Roles;

/// <summary>
/// Finds sets of symbols that are defined by recursion over the rules. A set is an array of flags by symbol. The rules
/// that stand for exclusions are left out, because they derive no text.
/// </summary>
internal sealed class SymbolSearch
{
    private readonly CancellationToken _cancel;
    private readonly bool[] _isNullable;

    public SymbolSearch(Grammar grammar, CancellationToken cancel)
    {
        Grammar = grammar;
        _cancel = cancel;
        _isNullable = Find(
            isSeed: _ => false,
            joins: (symbol, found) => RulesOf(symbol).Any(rule => Array.TrueForAll(rule.Right, part => found[part.Index])));
    }

    public Grammar Grammar { get; }

    public bool IsNullable(Symbol symbol) => _isNullable[symbol.Index];

    public IEnumerable<Rule> RulesOf(Symbol symbol) => Grammar.RulesOf(symbol).Where(rule => !rule.IsExclusion);

    public IEnumerable<Symbol> PartsOf(Symbol symbol) => RulesOf(symbol).SelectMany(rule => rule.Right);

    /// <summary>The seeds, and the nonterminals that use one of them, directly or not.</summary>
    public bool[] FindUsers(Func<Symbol, bool> isSeed) =>
        Find(isSeed, (symbol, found) => PartsOf(symbol).Any(part => found[part.Index]));

    /// <summary>The least set that holds the seeds and each nonterminal that may join.</summary>
    /// <param name="joins">Whether a nonterminal belongs, given the members so far.</param>
    public bool[] Find(Func<Symbol, bool> isSeed, Func<Symbol, bool[], bool> joins)
    {
        bool[] found = Array.ConvertAll(Grammar.Symbols, symbol => isSeed(symbol));
        var pending = new Queue<Symbol>(Grammar.Nonterminals.Reverse());
        bool[] isPending = Array.ConvertAll(Grammar.Symbols, _ => true);
        while (pending.Count > 0)
        {
            _cancel.ThrowIfCancellationRequested();
            Symbol symbol = pending.Dequeue();
            isPending[symbol.Index] = false;
            if (found[symbol.Index] || !joins(symbol, found)) continue;
            found[symbol.Index] = true;
            foreach (Rule use in Grammar.UsesOf(symbol))
            {
                if (!isPending[use.Left.Index]) pending.Enqueue(use.Left);
                isPending[use.Left.Index] = true;
            }
        }

        return found;
    }
}
