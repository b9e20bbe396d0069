using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Passes;

/// <summary>
/// Makes the final symbols and rules, with Bison's numbers: what is useless comes after all that is useful.
/// </summary>
internal sealed class Numbering
{
    private readonly GrammarDraft _draft;
    private readonly Symbol[] _symbolsById;
    private readonly List<Symbol> _symbols = [];
    private readonly List<Rule> _rules = [];
    private readonly List<Exclusion> _exclusions = [];

    private Numbering(GrammarDraft draft)
    {
        _draft = draft;
        _symbolsById = new Symbol[draft.Symbols.Count];
    }

    public static Grammar Run(GrammarDraft draft, PassContext context) => new Numbering(draft).Build();

    private static Symbol ToSymbol(SymbolDraft draft, int index) => new()
    {
        Index = index,
        IsTerminal = draft.Kind == SymbolKind.Terminal,
        Name = draft.Alias?.Text ?? draft.Name,
        Identifier = draft.Identifier,
        Spelling = (draft.Literal ?? draft.Alias)?.Value,
        Description = draft.Description,
        IsCharacter = draft.Literal?.Kind == TokenKind.Character,
        IsMidRule = draft.IsMidRule,
        IsGenerated = draft.IsGenerated,
        Code = draft.Code ?? 0,
        Precedence = draft.Precedence,
        Tag = draft.Tag,
        Span = draft.Span,
    };

    private Grammar Build()
    {
        AddSymbols(symbol => symbol.Kind == SymbolKind.Terminal);
        Symbol? accept = _draft.HasStartRule ? null : AddAcceptSymbol();
        AddSymbols(symbol => symbol.Kind != SymbolKind.Terminal && symbol.IsUseful);
        Symbol[] usefulSymbols = [.. _symbols];
        AddSymbols(symbol => symbol.Kind != SymbolKind.Terminal && !symbol.IsUseful);

        if (accept is not null) AddStartRule(accept);
        AddRules(rule => rule.IsUseful);
        Rule[] usefulRules = [.. _rules];
        AddRules(rule => !rule.IsUseful);

        return new Grammar(_draft.File, usefulSymbols, usefulRules)
        {
            UselessNonterminals = [.. _symbols.Skip(usefulSymbols.Length)],
            UselessRules = [.. _rules.Skip(usefulRules.Length)],
            UnusedTerminals = FindUnusedTerminals(),
            Lexicon = _draft.Lexicon is { } lexicon ? ToLexicon(lexicon) : null,
            Fallbacks = FindFallbacks(),
            Exclusions = _exclusions,
            Restrictions = [.. _draft.Restrictions.Select(ToRestriction).OfType<Restriction>()],
            Characters = _draft.Characters is { } characters ? ToCharacterMap(characters) : null,
            Notation = _draft.Notation,
            Numbering = _draft.Numbering is { } own
                ? new SymbolNumbering([.. own.Order.Select(SymbolOf)], own.SymbolCount)
                : new SymbolNumbering(usefulSymbols, usefulSymbols.Length),
            TableSettings = _draft.Settings.Table,
            CodeSettings = _draft.Settings.Code,
        };
    }

    private Symbol SymbolOf(SymbolDraft draft) => _symbolsById[draft.Id];

    private void AddSymbols(Predicate<SymbolDraft> match)
    {
        foreach (SymbolDraft draft in _draft.Symbols.FindAll(match))
        {
            Symbol symbol = ToSymbol(draft, _symbols.Count);
            _symbolsById[draft.Id] = symbol;
            _symbols.Add(symbol);
        }
    }

    private Symbol AddAcceptSymbol()
    {
        var accept = new Symbol { Index = _symbols.Count, IsTerminal = false, Name = "$accept", Span = _draft.Start.Span };
        _symbols.Add(accept);
        return accept;
    }

    private void AddStartRule(Symbol accept)
    {
        Symbol[] right = [SymbolOf(_draft.Start), SymbolOf(_draft.Table.End)];
        _rules.Add(new Rule { Index = 0, Left = accept, Right = right, Span = _draft.Start.Span });
    }

    private void AddRules(Predicate<RuleDraft> match)
    {
        foreach (RuleDraft draft in _draft.Rules.FindAll(match))
        {
            Rule rule = ToRule(draft, _rules.Count);
            _rules.Add(rule);
            if (draft is { IsUseful: true, Exclusion: { } span }) _exclusions.Add(new Exclusion(rule, span));
        }
    }

    private Rule ToRule(RuleDraft draft, int index)
    {
        var right = new Symbol[draft.Right.Length];
        for (int i = 0; i < right.Length; i++) right[i] = SymbolOf(draft.Right[i]);
        return new Rule
        {
            Index = index,
            Left = SymbolOf(draft.Left),
            Right = right,
            PrecedenceSymbol = draft.Prec is null ? DefaultPrecedenceSymbol(right) : SymbolOf(draft.Prec),
            HasExplicitPrecedence = draft.Prec is not null,
            IsExclusion = draft.IsExclusion,
            Action = draft.ToAction(),
            Span = draft.Span,
        };
    }

    private Symbol? DefaultPrecedenceSymbol(Symbol[] right)
    {
        if (!_draft.Settings.DefaultPrecedence) return null;
        return _draft.Characters is null
            ? Array.FindLast(right, symbol => symbol.IsTerminal)
            : Array.FindLast(right, symbol => symbol.Precedence.IsDeclared);
    }

    private List<Symbol> FindUnusedTerminals()
    {
        // Bison counts a token as used after any %prec, even that of a useless rule.
        HashSet<SymbolDraft?> afterPrec = [.. _draft.Rules.Select(rule => rule.Prec)];
        return _draft.Symbols.FindAll(IsUnused).ConvertAll(SymbolOf);

        bool IsUnused(SymbolDraft symbol) =>
            symbol is { Kind: SymbolKind.Terminal, IsUseful: false, IsBuiltIn: false } && !afterPrec.Contains(symbol);
    }

    private Dictionary<Symbol, Symbol> FindFallbacks() => _draft.Symbols
        .Where(symbol => symbol.Fallback is not null)
        .ToDictionary(SymbolOf, keyword => SymbolOf(keyword.Fallback!));

    private Lexicon ToLexicon(LexiconDraft draft) => draft.Settings with
    {
        Rules = [.. draft.Rules.Select(ToTokenRule)],
        Unspelled = [.. draft.Unspelled.Select(each => new TokenEffect(SymbolOf(each.Key), each.Value, Pops: false, Push: null))],
        Indentation = draft.Indentation?.Map(SymbolOf),
        Insertions = [.. draft.Insertions.Select(insertion => insertion.Map(SymbolOf))],
    };

    private TokenRule ToTokenRule(TokenRuleDraft draft)
    {
        if (draft.Token is null) return draft.Rule;
        return draft.Rule with { Effect = draft.Rule.Effect with { Token = SymbolOf(draft.Token) } };
    }

    /// <summary>Leaves out the useless nonterminals. Returns null if that empties a side.</summary>
    private Restriction? ToRestriction(RestrictionDraft draft)
    {
        Symbol[] left = Remaining(draft.Left), right = Remaining(draft.Right);
        return left.Length > 0 && right.Length > 0 ? new Restriction(left, right, draft.Span) : null;

        Symbol[] Remaining(SymbolDraft[] side) =>
            [.. side.Where(symbol => symbol.IsUseful || symbol.Kind == SymbolKind.Terminal).Select(SymbolOf)];
    }

    private CharacterMap ToCharacterMap(CharacterDrafts draft) =>
        new(draft.Alphabet, [SymbolOf(_draft.Table.Undefined), .. draft.Terminals.Select(SymbolOf)]);
}
