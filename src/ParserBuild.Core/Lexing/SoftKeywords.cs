using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns.Automata;

namespace ParserBuild.Core.Lexing;

/// <summary>
/// Makes sure that a soft keyword which is read as a name gets the right value. A name may have several regexes, each
/// with its own conversion, and the keyword needs the one that matches its text. With
/// <c>ID /"[^"]*"/ { unquote } /[a-z]+/</c>, the keyword <c>limit</c> must not be unquoted.
/// </summary>
internal static class SoftKeywords
{
    /// <summary>Records, in each state where a soft keyword wins, which rule of the name matches there too.</summary>
    /// <returns>The automaton, and the rules to which its winners now refer.</returns>
    public static (PatternDfa Dfa, Lexicon Lexicon) Refine(
        PatternDfa dfa, SubsetBuilder subsets, Lexicon lexicon, IReadOnlyDictionary<Symbol, Symbol> fallbacks)
    {
        if (fallbacks.Count == 0) return (dfa, lexicon);
        ILookup<Symbol?, Conversion?> conversions =
            lexicon.Rules.ToLookup(rule => rule.Effect.Token, rule => rule.Effect.Conversion);
        HashSet<Symbol> withSeveral = [.. fallbacks.Values.Distinct().Where(HasSeveralConversions)];
        List<TokenRule> rules = [.. lexicon.Rules];
        int?[] winners = [.. dfa.Winners];
        for (int state = 0; state < winners.Length; state++)
        {
            if (winners[state] is not { } winner || rules[winner] is not { Effect.Token: { } keyword } rule) continue;
            if (!fallbacks.TryGetValue(keyword, out Symbol? name) || !withSeveral.Contains(name)) continue;
            IEnumerable<TokenEffect> matching = subsets.MatchesIn(state).Select(match => rules[match].Effect);
            TokenEffect? asName = matching.FirstOrDefault(effect => effect.Token == name);
            winners[state] = rules.Count;
            rules.Add(rule with { Effect = rule.Effect with { AsFallback = asName } });
        }

        return (dfa with { Winners = winners }, lexicon with { Rules = rules });

        bool HasSeveralConversions(Symbol name) => conversions[name].Distinct().Skip(1).Any();
    }
}
