using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>Resolves exclusions and adjacency restrictions, and gives each exclusion its marked rule.</summary>
internal sealed class DisambiguationBinder(SymbolTable symbols, DiagnosticBag diagnostics)
{
    private readonly List<(SymbolDraft[] Left, SymbolDraft[] Right, SourceSpan Span)> _restrictions = [];

    /// <summary>Returns the rules with the marked ones, each after the last rule of its left side.</summary>
    public List<RuleDraft> Bind(List<WrittenExclusion> exclusions, List<WrittenRestriction> restrictions, List<RuleDraft> rules)
    {
        foreach ((SourceSpan span, IReadOnlyList<Token> before, IReadOnlyList<Token> after) in restrictions)
        {
            _restrictions.Add((ResolveSide(before, isLeft: true), ResolveSide(after, isLeft: false), span));
        }

        List<RuleDraft> added = [];
        foreach (WrittenExclusion exclusion in exclusions)
        {
            if (ResolveNonterminal(exclusion.Left) is not { } left) continue;
            foreach (Token name in exclusion.Excluded)
            {
                if (ResolveNonterminal(name) is { } excluded && Exclude(left, excluded, name.Span, id: rules.Count + added.Count) is { } rule) added.Add(rule);
            }
        }

        if (added.Count == 0) return rules;
        ILookup<RuleDraft?, RuleDraft> byLastOwn = added.ToLookup(rule => (RuleDraft?)rule.Left.Rules.FindLast(own => own.Id < rules.Count));
        return [.. rules.SelectMany(rule => byLastOwn[rule].Prepend(rule)), .. byLastOwn[null]];
    }

    /// <param name="find">Null for a symbol that is not in the grammar, since it is useless.</param>
    public List<Restriction> BuildRestrictions(Func<SymbolDraft, Symbol?> find) =>
    [
        .. _restrictions
            .Select(draft => new Restriction([.. draft.Left.Select(find).OfType<Symbol>()], [.. draft.Right.Select(find).OfType<Symbol>()], draft.Span))
            .Where(restriction => restriction.Left.Count > 0 && restriction.Right.Count > 0),
    ];

    /// <summary>Returns the marked rule if it is a new one.</summary>
    private RuleDraft? Exclude(SymbolDraft left, SymbolDraft excluded, SourceSpan span, int id)
    {
        if (left == excluded)
        {
            diagnostics.Report(Codes.InvalidExclusion, span, $"{left.Quoted} excludes itself, which leaves nothing of it.", "Remove it from this list.");
            return null;
        }

        List<RuleDraft> existing = excluded.Uses.FindAll(rule => rule.Left == left && rule.Right.Length == 1);
        if (existing.Exists(rule => rule.IsExclusion))
        {
            diagnostics.Report(Codes.RepeatedDeclaration, span, $"{excluded.Quoted} is excluded from {left.Quoted} again.", "Keep one declaration.");
        }

        foreach (RuleDraft rule in existing) rule.Exclusion ??= span;
        return existing.Count > 0 ? null : new RuleDraft(id, left, [excluded], span) { Exclusion = span }.Linked();
    }

    private SymbolDraft? ResolveNonterminal(Token name)
    {
        SymbolDraft symbol = symbols.Mention(name);
        if (symbol is { Kind: not SymbolKind.Terminal, IsInline: false })
        {
            symbol.FirstUse ??= name.Span;
            return symbol.Kind == SymbolKind.Nonterminal ? symbol : null;
        }

        diagnostics.Report(
            Codes.InvalidExclusion,
            name.Span,
            $"{name.Describe()} is {(symbol.IsInline ? "inlined" : "a token")}, so it cannot take part in an exclusion.",
            "Give it a plain rule of its own, name that here, and use that name in the other rules too.");
        return null;
    }

    private SymbolDraft[] ResolveSide(IReadOnlyList<Token> side, bool isLeft)
    {
        List<SymbolDraft> found = [];
        foreach (Token name in side)
        {
            foreach (SymbolDraft symbol in symbols.Literals?.TerminalsFor(name, isLeft) ?? [symbols.Mention(name)])
            {
                symbol.FirstUse ??= name.Span;
                found.Add(symbol);
                if (symbol.IsInline) diagnostics.Report(Codes.InvalidRestriction, name.Span, $"{symbol.Quoted} is inlined, so no restriction can see it.", "Remove its %inline.");
            }
        }

        return [.. found.Distinct()];
    }
}
