using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Transforms;

/// <summary>
/// Brings left recursion out from behind nullable symbols, by splitting a production on which of them is the first to
/// match something. With a nullable <c>b</c>, <c>a: b a 'x'</c> becomes <c>a: b_nonempty a 'x' | a 'x'</c>.
/// </summary>
/// <remarks>
/// This keeps the language but drops the empty reductions of <c>b</c>, which a parser would have to make before it knew
/// how many there are. So it works only on a grammar without markers.
/// </remarks>
internal sealed class HiddenLeftRecursion
{
    private readonly LlSets _sets;
    private readonly FreshNames _names;

    // For a nullable nonterminal, the copy that derives all its strings but the empty one.
    private readonly Dictionary<LlNonterminal, LlNonterminal> _nonemptyCopies = [];

    // The nullable nonterminals whose copies have no productions yet.
    private readonly Queue<LlNonterminal> _pending = [];
    private long _newSymbols;

    private HiddenLeftRecursion(LlSets sets, FreshNames names) => (_sets, _names) = (sets, names);

    private bool IsTooLarge => _newSymbols > LlGrammar.MaxNewSymbols;

    /// <summary>Returns null, after an error, if the result would be too large.</summary>
    public static LlGrammar? Expose(
        LlGrammar grammar, FreshNames names, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        var sets = new LlSets(grammar, cancel);
        var corners = new LeftCorners(grammar, sets, cancel);
        var transform = new HiddenLeftRecursion(sets, names);
        Production[] hiding = Array.FindAll(grammar.Productions, corners.HasHiddenRecursion);
        foreach (LlNonterminal left in hiding.Select(production => production.Left).Distinct())
        {
            transform.SplitProductions(left, corners);
        }

        transform.FillCopies(grammar.Productions, cancel);
        if (!transform.IsTooLarge) return ProductiveRules.Prune(grammar.Renumbered());

        Symbol[] culprits = [.. hiding.Select(production => production.Left.Origin).Distinct()];
        diagnostics.ReportTooLarge("Removing left recursion from", culprits);
        return null;
    }

    private void SplitProductions(LlNonterminal left, LeftCorners corners)
    {
        Production[] written = [.. left.Productions];
        left.Productions.Clear();
        foreach (Production production in written)
        {
            int prefixLength = Math.Max(0, corners.LastRecursion(production));
            AddNonemptyVariants(left, production, prefixLength);
            left.Add(production.Right.Skip(prefixLength));
        }
    }

    /// <param name="written">The grammar's productions from before any was split.</param>
    private void FillCopies(Production[] written, CancellationToken cancel)
    {
        ILookup<LlNonterminal, Production> productionsOf = written.ToLookup(production => production.Left);
        while (_pending.Count > 0)
        {
            cancel.ThrowIfCancellationRequested();
            LlNonterminal nullable = _pending.Dequeue();
            foreach (Production production in productionsOf[nullable])
            {
                AddNonemptyVariants(_nonemptyCopies[nullable], production, production.Right.Length);
            }
        }
    }

    /// <summary>Adds a production for each symbol of the prefix that can be the first to match something.</summary>
    private void AddNonemptyVariants(LlNonterminal left, Production production, int prefixLength)
    {
        for (int i = 0; i < prefixLength && !IsTooLarge; i++)
        {
            LlSymbol symbol = production.Right[i];
            bool isNullable = _sets.IsNullable(symbol);
            LlSymbol first = isNullable ? LlSymbol.Of(NonemptyCopyOf(symbol.Nonterminal!)) : symbol;
            left.Add([first, .. production.Right.Skip(i + 1)]);
            _newSymbols += production.Right.Length - i;
            if (!isNullable) break;
        }
    }

    private LlNonterminal NonemptyCopyOf(LlNonterminal nullable)
    {
        if (_nonemptyCopies.TryGetValue(nullable, out LlNonterminal? copy)) return copy;
        copy = new LlNonterminal(_names.Take($"{nullable.Name}_nonempty"), nullable.Origin) { IsWholePhrase = true };
        _nonemptyCopies[nullable] = copy;
        _pending.Enqueue(nullable);
        return copy;
    }
}
