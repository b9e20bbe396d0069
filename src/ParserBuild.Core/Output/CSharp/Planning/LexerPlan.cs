using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Lexing.Shortcuts;
using ParserBuild.Core.Output.Tables;

namespace ParserBuild.Core.Output.CSharp.Planning;

/// <summary>
/// The built-in lexer of a generated parser: its tables, the states that are written as code, and which conversion runs
/// for which match.
/// </summary>
internal sealed class LexerPlan
{
    private readonly Grammar _grammar;

    private readonly ILookup<Symbol, TokenMatch> _matches;

    private readonly HashSet<Symbol> _withSeveralConversions;

    // The tokens whose conversions an %external of the same type can use.
    private readonly HashSet<Symbol> _retaggable;

    public LexerPlan(Grammar grammar, Dfa dfa, CancellationToken cancel)
    {
        _grammar = grammar;
        Table = new LexerTable(dfa);
        List<TokenMatch> unspelled = [.. MatchesOfUnspelled()];
        _matches = FindMatches(Table.Effects).Concat(unspelled).ToLookup(match => match.Token);
        _withSeveralConversions = [.. grammar.Terminals.Where(token => EffectsByConversion(token).Count > 1)];
        _retaggable = [.. unspelled.Select(match => Table.Effects[match.Effect]?.Token).OfType<Symbol>()];
        CodedStates = ShortcutPlanner.Plan(dfa, new Endings(dfa, grammar.Fallbacks), DependsOnSpelling, cancel);
    }

    public LexerTable Table { get; }

    public Lexicon Lexicon => Table.Dfa.Lexicon;

    public bool IsExtended => Table.Dfa.IsExtended;

    /// <summary>The expression by which the runtime is given the tables.</summary>
    public string TablesExpression => IsExtended ? "YYLexerTables.Grammar" : "default(YYLexerTables)";

    public List<CodedState> CodedStates { get; }

    /// <summary>Whether some token's value depends on which of its spellings matched.</summary>
    public bool NeedsEffect => _withSeveralConversions.Count > 0;

    /// <summary>
    /// Whether the lexer must note which spelling matched, for the token itself or for what it falls back to.
    /// </summary>
    public bool DependsOnSpelling(Symbol token) => _withSeveralConversions.Contains(token)
        || _retaggable.Contains(token)
        || (_grammar.Fallbacks.TryGetValue(token, out Symbol? name) && _withSeveralConversions.Contains(name));

    /// <summary>
    /// The effects with which a token can be shifted, grouped by the conversion that they run, or by null for none.
    /// </summary>
    public List<IGrouping<Conversion?, int>> EffectsByConversion(Symbol token) =>
        [.. _matches[token].GroupBy(match => match.Conversion, match => match.Effect)];

    /// <summary>A soft keyword is shifted as itself or as its fallback. A token's own matches come first.</summary>
    private static List<TokenMatch> FindMatches(TokenEffect?[] effects)
    {
        List<TokenMatch> own = [];
        List<TokenMatch> fallbacks = [];
        for (int number = 1; number < effects.Length; number++)
        {
            TokenEffect effect = effects[number]!;
            if (effect.Token is { } token) own.Add(new TokenMatch(token, number, effect.Conversion));
            if (effect.AsFallback is { Token: { } other } fallback) fallbacks.Add(new TokenMatch(other, number, fallback.Conversion));
        }

        return [.. own, .. fallbacks];
    }

    /// <summary>
    /// A token that no text spells has no effect, and runs its own conversion. An <c>%external</c> without one keeps the value of
    /// a token of the same type that a filter has retagged.
    /// </summary>
    private IEnumerable<TokenMatch> MatchesOfUnspelled()
    {
        foreach (TokenEffect unspelled in Lexicon.Unspelled)
        {
            Symbol token = unspelled.Token!;
            yield return new TokenMatch(token, Effect: 0, unspelled.Conversion);
            for (int number = 1; number < Table.Effects.Length && unspelled.Conversion is null && Lexicon.HasExternals; number++)
            {
                if (Table.Effects[number] is not { Token: { } source, Conversion: { } conversion }) continue;
                bool hasSameType = token.Tag is null ? source.Tag is null : source.Tag?.IsSameAs(token.Tag) == true;
                if (hasSameType) yield return new TokenMatch(token, number, conversion);
            }
        }
    }

    /// <summary>
    /// One way in which a token comes to be shifted: the number of the lexer's effect, and the conversion to run.
    /// </summary>
    private readonly record struct TokenMatch(Symbol Token, int Effect, Conversion? Conversion);
}
