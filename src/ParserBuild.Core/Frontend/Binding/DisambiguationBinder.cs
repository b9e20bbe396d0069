using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>Resolves exclusions and adjacency restrictions, and gives each exclusion its marked rule.</summary>
internal sealed class DisambiguationBinder(SymbolTable symbols, DiagnosticBag diagnostics)
{
    public List<RestrictionDraft> BindRestrictions(List<WrittenRestriction> restrictions) => restrictions.ConvertAll(Bind);

    /// <summary>Returns the rules with the marked ones added, each after the last rule of its left side.</summary>
    public List<RuleDraft> AddExclusions(List<WrittenExclusion> exclusions, List<RuleDraft> rules)
    {
        List<RuleDraft> added = [];
        foreach (WrittenExclusion exclusion in exclusions)
        {
            if (ResolveNonterminal(exclusion.Left) is not { } left) continue;
            foreach (Token name in exclusion.Excluded)
            {
                if (ResolveNonterminal(name) is not { } excluded) continue;
                if (Exclude(left, excluded, name.Span, id: rules.Count + added.Count) is { } rule) added.Add(rule);
            }
        }

        if (added.Count == 0) return rules;
        ILookup<RuleDraft?, RuleDraft> addedAfter = added.ToLookup(rule => LastOwnRuleOf(rule.Left));
        return [.. rules.SelectMany(rule => addedAfter[rule].Prepend(rule)), .. addedAfter[null]];

        RuleDraft? LastOwnRuleOf(SymbolDraft left) => left.Rules.FindLast(rule => rule.Id < rules.Count);
    }

    private RestrictionDraft Bind(WrittenRestriction written) =>
        new(ResolveSide(written.Left, isLeft: true), ResolveSide(written.Right, isLeft: false), written.Span);

    /// <summary>
    /// Marks the rule <c>left: excluded</c>. If the grammar has no such rule, it makes one and returns it.
    /// </summary>
    private RuleDraft? Exclude(SymbolDraft left, SymbolDraft excluded, SourceSpan span, int id)
    {
        if (left == excluded)
        {
            diagnostics.Report(
                Codes.InvalidExclusion,
                span,
                $"{left.Quoted} excludes itself, which leaves nothing of it.",
                "Remove it from this list.");
            return null;
        }

        List<RuleDraft> existing = excluded.Uses.FindAll(rule => rule.Left == left && rule.Right.Length == 1);
        if (existing.Exists(rule => rule.IsExclusion))
        {
            diagnostics.Report(
                Codes.RepeatedDeclaration,
                span,
                $"{excluded.Quoted} is excluded from {left.Quoted} again.",
                "Keep one declaration.");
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
                if (symbol.IsInline)
                {
                    diagnostics.Report(
                        Codes.InvalidRestriction,
                        name.Span,
                        $"{symbol.Quoted} is inlined, so no restriction can see it.",
                        "Remove its %inline.");
                }
            }
        }

        return [.. found.Distinct()];
    }
}
