using ParserBuild.Core.Syntax;
using ParserBuild.Core.Text;

namespace ParserBuild.Core.Grammars;

/// <summary>Makes the final symbols and rules, with Bison's numbers: what is useless comes after all that is useful.</summary>
internal static class Numbering
{
    /// <param name="drafts">In the order of <see cref="SymbolTable.InOrder"/>.</param>
    public static Grammar Build(SourceFile file, List<SymbolDraft> drafts, List<RuleDraft> ruleDrafts, SymbolDraft start, BoundSettings settings, LexiconBinder? lexicon)
    {
        var byId = new Symbol[drafts.Count];
        List<Symbol> symbols = [];
        AddSymbols(draft => draft.Kind == SymbolKind.Terminal);
        var accept = new Symbol { Index = symbols.Count, IsTerminal = false, Name = "$accept", Span = start.Span };
        symbols.Add(accept);
        AddSymbols(draft => draft.Kind != SymbolKind.Terminal && draft.IsUseful);
        int usefulSymbols = symbols.Count;
        AddSymbols(draft => draft.Kind != SymbolKind.Terminal && !draft.IsUseful);

        List<Rule> rules = [new Rule { Index = 0, Left = accept, Right = [byId[start.Id], symbols[0]], Span = start.Span }];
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
            Lexicon = lexicon?.Build(draft => byId[draft.Id]),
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
            foreach (RuleDraft draft in ruleDrafts.FindAll(match)) rules.Add(ToRule(draft, rules.Count, byId, settings.DefaultPrecedence));
        }
    }

    private static Symbol ToSymbol(SymbolDraft draft, int index) => new()
    {
        Index = index,
        IsTerminal = draft.Kind == SymbolKind.Terminal,
        Name = draft.Alias?.Text ?? draft.Name,
        Identifier = draft.Identifier,
        Spelling = (draft.Literal ?? draft.Alias)?.Value,
        IsCharacter = draft.Literal?.Kind == TokenKind.Character,
        IsMidRule = draft.IsMidRule,
        IsGenerated = draft.IsGenerated,
        Code = draft.Code ?? 0,
        Precedence = draft.Precedence,
        Tag = draft.Tag,
        Span = draft.Span,
    };

    private static Rule ToRule(RuleDraft draft, int index, Symbol[] byId, bool defaultPrecedence)
    {
        var right = new Symbol[draft.Right.Length];
        Symbol? lastTerminal = null;
        for (int i = 0; i < right.Length; i++)
        {
            right[i] = byId[draft.Right[i].Id];
            if (right[i].IsTerminal && defaultPrecedence) lastTerminal = right[i];
        }

        return new Rule
        {
            Index = index,
            Left = byId[draft.Left.Id],
            Right = right,
            PrecedenceSymbol = draft.Prec is null ? lastTerminal : byId[draft.Prec.Id],
            HasExplicitPrecedence = draft.Prec is not null,
            Action = draft.ToAction(),
            Span = draft.Span,
        };
    }
}
