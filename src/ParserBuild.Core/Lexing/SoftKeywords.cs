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
    /// <param name="choices">By state. It is changed.</param>
    public static void Refine(Choice[][] choices, SubsetBuilder subsets, Lexicon lexicon, IReadOnlyDictionary<Symbol, Symbol> fallbacks)
    {
        if (fallbacks.Count == 0) return;
        ILookup<Symbol?, Conversion?> conversions =
            lexicon.Rules.ToLookup(rule => rule.Effect.Token, rule => rule.Effect.Conversion);
        HashSet<Symbol> withSeveral = [.. fallbacks.Values.Distinct().Where(HasSeveralConversions)];
        for (int state = 0; state < choices.Length; state++)
        {
            choices[state] = Array.ConvertAll(choices[state], choice => Refined(choice, state));
        }

        Choice Refined(Choice choice, int state)
        {
            if (choice.Token is not { } keyword || !fallbacks.TryGetValue(keyword, out Symbol? name)) return choice;
            if (!withSeveral.Contains(name)) return choice;
            IEnumerable<TokenEffect> matching = subsets.MatchesIn(state).Select(match => lexicon.Rules[match].Effect);
            TokenEffect? asName = matching.FirstOrDefault(effect => effect.Token == name);
            return choice with { Rule = choice.Rule with { Effect = choice.Rule.Effect with { AsFallback = asName } } };
        }

        bool HasSeveralConversions(Symbol name) => conversions[name].Distinct().Skip(1).Any();
    }
}
