using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>
/// Brings left recursion out from behind nullable symbols: <c>A: B A x</c> becomes <c>A: B_nonempty A x | A x</c>.
/// It keeps the language but not the empty reductions of B, which a parser would have to make before it knew how many there are.
/// So it serves only a grammar without markers.
/// </summary>
internal sealed class NullablePrefixes
{
    private readonly LlSets _sets;
    private readonly FreshNames _names;
    private readonly Dictionary<LlNonterminal, LlNonterminal> _nonempty = [];
    private readonly Queue<LlNonterminal> _unfilled = [];
    private long _size;

    private NullablePrefixes(LlSets sets, FreshNames names) => (_sets, _names) = (sets, names);

    /// <summary>Null, with an error, if the result would be too large.</summary>
    public static LlGrammar? Split(LlGrammar grammar, FreshNames names, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        var sets = new LlSets(grammar, cancel);
        var corners = new LeftCorners(grammar, sets, cancel);
        var splitter = new NullablePrefixes(sets, names);
        Production[] hiding = Array.FindAll(grammar.Productions, production => corners.LastRecursion(production) > 0);
        foreach (LlNonterminal left in hiding.Select(production => production.Left).Distinct())
        {
            Production[] written = [.. left.Productions];
            left.Productions.Clear();
            foreach (Production production in written)
            {
                int hidden = Math.Max(0, corners.LastRecursion(production));
                splitter.AddNonempty(left, production, hidden);
                left.Add(production.Right.Skip(hidden));
            }
        }

        ILookup<LlNonterminal, Production> before = grammar.Productions.ToLookup(production => production.Left);
        while (splitter._unfilled.Count > 0)
        {
            cancel.ThrowIfCancellationRequested();
            LlNonterminal nullable = splitter._unfilled.Dequeue();
            foreach (Production production in before[nullable]) splitter.AddNonempty(splitter._nonempty[nullable], production, production.Right.Length);
        }

        if (splitter._size <= LlGrammar.MaxNewSymbols) return Witnesses.Prune(grammar.Renumbered());
        diagnostics.TooLarge("Removing left recursion from", [.. hiding.Select(production => production.Left.Origin).Distinct()]);
        return null;
    }

    /// <summary>Adds a production for each of the first <paramref name="count"/> symbols that can be the first to match something.</summary>
    private void AddNonempty(LlNonterminal left, Production production, int count)
    {
        for (int i = 0; i < count && _size <= LlGrammar.MaxNewSymbols; i++)
        {
            LlSymbol symbol = production.Right[i];
            bool isNullable = _sets.IsNullable(symbol);
            _size += production.Right.Length - i;
            left.Add([isNullable ? LlSymbol.Of(Nonempty(symbol.Nonterminal!)) : symbol, .. production.Right.Skip(i + 1)]);
            if (!isNullable) break;
        }
    }

    private LlNonterminal Nonempty(LlNonterminal nullable)
    {
        if (_nonempty.TryGetValue(nullable, out LlNonterminal? known)) return known;
        _unfilled.Enqueue(nullable);
        return _nonempty[nullable] = new LlNonterminal(_names.Take($"{nullable.Name}_nonempty"), nullable.Origin) { IsWhole = true };
    }
}
