using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Transforms;

/// <summary>
/// The form of a grammar on which the rewrites work. Each rule ends in a marker that stands for its reduction, so
/// rule 1, <c>e: e '-' 'n'</c>, begins as <c>e: e '-' 'n' {1}</c>. A rewrite treats markers like terminals and never
/// reorders them, so each parse keeps its reductions and their order. A rewrite edits the nonterminals in place, and
/// then calls <see cref="Renumbered"/>.
/// </summary>
internal sealed class LlGrammar
{
    /// <summary>The most symbols that one rewrite may add.</summary>
    public const int MaxNewSymbols = 1_000_000;

    /// <summary>
    /// Collects and numbers all that <paramref name="accept"/> reaches. Each new nonterminal comes after the one that
    /// it was made for.
    /// </summary>
    public LlGrammar(Grammar source, LlNonterminal accept)
    {
        Source = source;
        List<LlNonterminal> reached = Reachable.From([accept], CalledBy);
        Nonterminals = [.. reached.OrderBy(found => found.Origin.Index).ThenBy(found => !found.HasOriginalName)];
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

    /// <summary>Converts all the rules of a grammar.</summary>
    public static LlGrammar Of(Grammar source) => Of(source, source.Rules);

    /// <summary>Converts the given rules of a grammar. Each but rule 0 gets its marker at its end.</summary>
    /// <param name="hasMarker">Chooses the rules that get a marker, if not all do.</param>
    public static LlGrammar Of(Grammar source, IEnumerable<Rule> rules, Predicate<Rule>? hasMarker = null)
    {
        LlNonterminal[] nonterminals =
            [.. source.Nonterminals.Select(symbol => new LlNonterminal(symbol.Name, symbol) { IsWholePhrase = true })];
        foreach (Rule rule in rules)
        {
            IEnumerable<LlSymbol> right = rule.Right.Select(Convert);
            bool getsMarker = rule.Left != source.Accept && (hasMarker is null || hasMarker(rule));
            Find(rule.Left).Add(getsMarker ? right.Append(LlSymbol.Of(rule)) : right);
        }

        return new LlGrammar(source, nonterminals[0]);

        LlNonterminal Find(Symbol symbol) => nonterminals[symbol.Index - source.TerminalCount];

        LlSymbol Convert(Symbol symbol) => symbol.IsTerminal ? LlSymbol.Of(symbol) : LlSymbol.Of(Find(symbol));
    }

    /// <summary>The grammar after its nonterminals were edited. This one must not be used afterwards.</summary>
    public LlGrammar Renumbered() => new(Source, Accept);

    private static IEnumerable<LlNonterminal> CalledBy(LlNonterminal caller) =>
        caller.Productions.SelectMany(production => production.Calls);
}
