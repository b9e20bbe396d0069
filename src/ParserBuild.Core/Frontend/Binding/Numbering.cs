using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>What a grammar has beside its symbols, rules and settings.</summary>
internal sealed record GrammarParts(DisambiguationBinder Disambiguation)
{
    public LexiconBinder? Lexicon { get; init; }

    public CharacterDrafts? Characters { get; init; }

    public IReadOnlyList<SymbolDraft>? SoapOrder { get; init; }
}

/// <param name="Terminals">By class of the alphabet, from class 1.</param>
internal sealed record CharacterDrafts(Alphabet Alphabet, IReadOnlyList<SymbolDraft> Terminals);

/// <summary>Makes the final symbols and rules, with Bison's numbers: what is useless comes after all that is useful.</summary>
internal static class Numbering
{
    /// <param name="drafts">In the order of <see cref="SymbolTable.InOrder"/>.</param>
    public static Grammar Build(SourceFile file, List<SymbolDraft> drafts, List<RuleDraft> ruleDrafts, SymbolDraft start, BoundSettings settings, GrammarParts parts)
    {
        Predicate<Symbol> givesPrecedence = !settings.DefaultPrecedence ? _ => false
            : parts.Characters is null ? symbol => symbol.IsTerminal
            : symbol => symbol.Precedence.IsDeclared;
        var byId = new Symbol[drafts.Count];
        List<Symbol> symbols = [];
        AddSymbols(draft => draft.Kind == SymbolKind.Terminal);

        // A .soap file has a rule 0 of its own, and its left side is the first nonterminal.
        bool addsAccept = parts.SoapOrder is null;
        if (addsAccept) symbols.Add(new Symbol { Index = symbols.Count, IsTerminal = false, Name = "$accept", Span = start.Span });
        Symbol last = symbols[symbols.Count - 1];
        AddSymbols(draft => draft.Kind != SymbolKind.Terminal && draft.IsUseful);
        int usefulSymbols = symbols.Count;
        AddSymbols(draft => draft.Kind != SymbolKind.Terminal && !draft.IsUseful);

        List<Rule> rules = addsAccept ? [new Rule { Index = 0, Left = last, Right = [byId[start.Id], symbols[0]], Span = start.Span }] : [];
        List<Exclusion> exclusions = [];
        AddRules(draft => draft.IsUseful);
        int usefulRules = rules.Count;
        AddRules(draft => !draft.IsUseful);

        // Bison counts a token as used after any %prec, even that of a useless rule.
        HashSet<SymbolDraft?> afterPrec = [.. ruleDrafts.Select(rule => rule.Prec)];
        List<SymbolDraft> unused = drafts.FindAll(draft => draft is { Kind: SymbolKind.Terminal, IsUseful: false, IsBuiltIn: false } && !afterPrec.Contains(draft));
        return new Grammar(file, [.. symbols.GetRange(0, usefulSymbols)], [.. rules.GetRange(0, usefulRules)])
        {
            UselessNonterminals = symbols.GetRange(usefulSymbols, symbols.Count - usefulSymbols),
            UselessRules = rules.GetRange(usefulRules, rules.Count - usefulRules),
            UnusedTerminals = unused.ConvertAll(draft => byId[draft.Id]),
            Lexicon = parts.Lexicon?.Build(draft => byId[draft.Id]),
            Exclusions = exclusions,
            Restrictions = parts.Disambiguation.BuildRestrictions(draft => draft.IsUseful || draft.Kind == SymbolKind.Terminal ? byId[draft.Id] : null),
            Characters = parts.Characters is { } map ? new CharacterMap(map.Alphabet, [symbols[2], .. map.Terminals.Select(draft => byId[draft.Id])]) : null,
            Soap = parts.SoapOrder is { } order ? new SoapNumbering([.. order.Select(draft => byId[draft.Id])]) : null,
            Fallbacks = drafts.Where(draft => draft.Fallback is not null).ToDictionary(draft => byId[draft.Id], draft => byId[draft.Fallback!.Id]),
            TableSettings = settings.Table,
            CodeSettings = settings.Code,
        };

        void AddSymbols(Predicate<SymbolDraft> match)
        {
            foreach (SymbolDraft draft in drafts.FindAll(match)) symbols.Add(byId[draft.Id] = ToSymbol(draft, symbols.Count));
        }

        void AddRules(Predicate<RuleDraft> match)
        {
            foreach (RuleDraft draft in ruleDrafts.FindAll(match))
            {
                rules.Add(ToRule(draft, rules.Count, byId, givesPrecedence));
                if (draft is { IsUseful: true, Exclusion: { } span }) exclusions.Add(new Exclusion(rules[rules.Count - 1], span));
            }
        }
    }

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

    private static Rule ToRule(RuleDraft draft, int index, Symbol[] byId, Predicate<Symbol> givesPrecedence)
    {
        var right = new Symbol[draft.Right.Length];
        for (int i = 0; i < right.Length; i++) right[i] = byId[draft.Right[i].Id];
        return new Rule
        {
            Index = index,
            Left = byId[draft.Left.Id],
            Right = right,
            PrecedenceSymbol = draft.Prec is null ? Array.FindLast(right, givesPrecedence) : byId[draft.Prec.Id],
            HasExplicitPrecedence = draft.Prec is not null,
            IsExclusion = draft.IsExclusion,
            Action = draft.ToAction(),
            Span = draft.Span,
        };
    }
}
