using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>
/// A grammar on its way to LL(1). Every rewrite keeps the strings of terminals and markers that it derives, and with them the
/// reductions of each parse and their order. A rewrite edits the nonterminals and makes a new grammar of them.
/// </summary>
internal sealed class LlGrammar
{
    /// <summary>The most symbols that one rewrite may add.</summary>
    public const int MaxNewSymbols = 1_000_000;

    /// <summary>Numbers what <paramref name="accept"/> reaches, keeping each new nonterminal beside the one it was made for.</summary>
    public LlGrammar(Grammar source, LlNonterminal accept)
    {
        Source = source;
        List<LlNonterminal> reached = Reachable.From([accept], found => found.Productions.SelectMany(production => production.Calls));
        Nonterminals = [.. reached.OrderBy(found => found.Origin.Index).ThenBy(found => found.Name != found.Origin.Name)];
        Productions = [.. Nonterminals.SelectMany(nonterminal => nonterminal.Productions)];
        for (int i = 0; i < Nonterminals.Length; i++) Nonterminals[i].Index = i;
        for (int i = 0; i < Productions.Length; i++) Productions[i].Index = i;
    }

    /// <summary>The grammar as written, whose terminals and rules the productions name.</summary>
    public Grammar Source { get; }

    public LlNonterminal[] Nonterminals { get; }

    /// <summary>Production 0 is <c>$accept: start $end</c>, which has no marker.</summary>
    public Production[] Productions { get; }

    public LlNonterminal Accept => Nonterminals[0];

    /// <summary>Some rules of <paramref name="source"/> as they stand, each but rule 0 with its marker at its end.</summary>
    /// <param name="isMarked">Chooses the rules that get one, if not all do.</param>
    public static LlGrammar Of(Grammar source, IEnumerable<Rule> rules, Predicate<Rule>? isMarked = null)
    {
        LlNonterminal[] nonterminals = [.. source.Nonterminals.Select(symbol => new LlNonterminal(symbol.Name, symbol) { IsWhole = true })];
        foreach (Rule rule in rules)
        {
            IEnumerable<LlSymbol> right = rule.Right.Select(symbol => symbol.IsTerminal ? LlSymbol.Of(symbol) : LlSymbol.Of(Find(symbol)));
            Find(rule.Left).Add(rule.Left != source.Accept && isMarked?.Invoke(rule) != false ? right.Append(LlSymbol.Of(rule)) : right);
        }

        return new LlGrammar(source, nonterminals[0]);

        LlNonterminal Find(Symbol symbol) => nonterminals[symbol.Index - source.TerminalCount];
    }

    /// <summary>The grammar after its nonterminals were edited.</summary>
    public LlGrammar Renumbered() => new(Source, Accept);
}
