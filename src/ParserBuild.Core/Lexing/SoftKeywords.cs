using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns.Automata;

namespace ParserBuild.Core.Lexing;

/// <summary>
/// A soft keyword that falls back to a name gets the value that the name's own regex would give its text. With
/// <c>ID /"[^"]*"/ { unquote } /[a-z]+/</c>, "limit" must not be unquoted.
/// </summary>
internal static class SoftKeywords
{
    /// <summary>Lets each state in which a soft keyword wins say which of its fallback's rules matches there too.</summary>
    /// <returns>The automaton, and the rules to which its winners now refer.</returns>
    public static (PatternDfa Dfa, Lexicon Lexicon) Refine(PatternDfa dfa, SubsetBuilder subsets, Lexicon lexicon, IReadOnlyDictionary<Symbol, Symbol> fallbacks)
    {
        if (fallbacks.Count == 0) return (dfa, lexicon);
        ILookup<Symbol?, Conversion?> conversions = lexicon.Rules.ToLookup(rule => rule.Effect.Token, rule => rule.Effect.Conversion);
        HashSet<Symbol> withSeveral = [.. fallbacks.Values.Distinct().Where(name => conversions[name].Distinct().Skip(1).Any())];
        List<TokenRule> rules = [.. lexicon.Rules];
        int?[] winners = [.. dfa.Winners];
        for (int state = 0; state < winners.Length; state++)
        {
            if (winners[state] is not { } winner || rules[winner] is not { Effect.Token: { } keyword } rule) continue;
            if (!fallbacks.TryGetValue(keyword, out Symbol? name) || !withSeveral.Contains(name)) continue;
            TokenEffect? asName = subsets.MatchesIn(state).Select(match => rules[match].Effect).FirstOrDefault(effect => effect.Token == name);
            winners[state] = rules.Count;
            rules.Add(rule with { Effect = rule.Effect with { AsFallback = asName } });
        }

        return (dfa with { Winners = winners }, lexicon with { Rules = rules });
    }
}
