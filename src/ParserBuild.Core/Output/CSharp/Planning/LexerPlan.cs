using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Lexing.Shortcuts;
using ParserBuild.Core.Output.Tables;

namespace ParserBuild.Core.Output.CSharp.Planning;

/// <summary>The built-in lexer of a generated parser: its tables, the states that are written as code, and which conversion runs when.</summary>
internal sealed class LexerPlan
{
    private readonly Grammar _grammar;

    // By token, the numbers of the effects with which it can be shifted, and the conversion under each.
    private readonly ILookup<Symbol, (int Effect, Conversion? Conversion)> _effects;

    private readonly HashSet<Symbol> _withSeveralConversions;

    public LexerPlan(Grammar grammar, Dfa dfa, CancellationToken cancel)
    {
        _grammar = grammar;
        Table = new LexerTable(dfa);

        // A soft keyword is shifted as itself or as its fallback. A token's own effects come before those that fall back to it.
        var uses =
            from number in Enumerable.Range(1, Table.Effects.Length - 1)
            let own = Table.Effects[number]!
            from effect in new[] { own, own.AsFallback }
            where effect is { Token: not null }
            orderby effect != own
            select (effect.Token, Use: (number, effect.Conversion));
        _effects = uses.ToLookup(found => found.Token!, found => found.Use);
        _withSeveralConversions = [.. grammar.Terminals.Where(token => EffectsByConversion(token).Count > 1)];
        CodedStates = ShortcutPlanner.Plan(dfa, DependsOnSpelling, cancel);
    }

    public LexerTable Table { get; }

    public List<CodedState> CodedStates { get; }

    /// <summary>Whether some token's value depends on which of its spellings matched.</summary>
    public bool NeedsEffect => _withSeveralConversions.Count > 0;

    /// <summary>Whether the lexer must note which spelling matched, for the token itself or for what it falls back to.</summary>
    public bool DependsOnSpelling(Symbol token) => _withSeveralConversions.Contains(token)
        || (_grammar.Fallbacks.TryGetValue(token, out Symbol? name) && _withSeveralConversions.Contains(name));

    /// <summary>The effects with which a token can be shifted, grouped by the conversion that they run, or by null for none.</summary>
    public List<IGrouping<Conversion?, int>> EffectsByConversion(Symbol token) =>
        [.. _effects[token].GroupBy(use => use.Conversion, use => use.Effect)];
}
