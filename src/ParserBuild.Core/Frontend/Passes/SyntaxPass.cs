using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Frontend.SyntaxClasses;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Passes;

/// <summary>
/// Works out the classes of <c>%syntax</c>. It needs the rules both as they were written and as they were numbered.
/// </summary>
internal static class SyntaxPass
{
    /// <summary>Returns the grammar with its classes, or null after an error.</summary>
    public static Grammar? Run(GrammarDraft draft, Grammar grammar, PassContext context)
    {
        CheckNodeDirectives(draft, context.Diagnostics);
        if (draft.Settings.Syntax is not { } directive) return grammar;
        if (grammar.IsScannerless)
        {
            context.Diagnostics.Report(
                Codes.SyntaxNeedsTokens,
                directive,
                "%syntax does not work in a scannerless grammar, whose trees join characters across labels.",
                "Remove it, or give the grammar tokens.");
            return null;
        }

        grammar.Syntax = BuildModel(draft, grammar, context);
        return context.Diagnostics.HasErrors ? null : grammar;
    }

    private static SyntaxModel BuildModel(GrammarDraft draft, Grammar grammar, PassContext context)
    {
        // Numbering keeps the order of the useful rules, after rule 0.
        List<NumberedDraft> rules =
        [
            .. grammar.Rules.Skip(1).Zip(draft.Rules.Where(rule => rule.IsUseful), (rule, each) => new NumberedDraft(rule, each))
                .Where(rule => !rule.Draft.IsExclusion),
        ];
        ILookup<SymbolDraft, NumberedDraft> rulesOf = rules.ToLookup(rule => rule.Draft.Left);
        var hierarchy = new ClassHierarchy(draft, context.Diagnostics);
        var members = new Members(draft, context.Diagnostics);
        Dictionary<SymbolDraft, SymbolUse> roots = rulesOf.ToDictionary(same => same.Key, same => new SymbolUse(same.Key, members));

        var roles = new RoleContext();
        foreach (IGrouping<SyntaxClass?, NumberedDraft> same in rules.GroupBy(rule => hierarchy.ClassOf(AsWritten(rule.Draft))))
        {
            context.Cancel.ThrowIfCancellationRequested();
            if (same.Key is not { } target) continue;
            target.Rules.AddRange(same.Select(rule => rule.Rule));
            var inference = new PropertyInference(target, rulesOf, hierarchy, context.Diagnostics);
            inference.Run([.. same.Select(rule => (rule, roots[rule.Draft.Left]))], roles);
        }

        List<Rule> passing = [.. rules.Where(rule => hierarchy.Passing.Contains(rule.Draft)).Select(rule => rule.Rule)];
        return new SyntaxModel(hierarchy.Classes, hierarchy.ClassOf(draft.Start)!, passing, roles)
        {
            RulesWithoutRows = [.. passing, .. IdleUnitRules.Find(grammar, roles)],
        };
    }

    private static RuleDraft AsWritten(RuleDraft rule) => rule.Origin?.Rule ?? rule;

    private static void CheckNodeDirectives(GrammarDraft draft, DiagnosticBag diagnostics)
    {
        if (draft.Settings.Syntax is not null) return;
        if (draft.Rules.Select(rule => AsWritten(rule).Node).OfType<Token>().FirstOrDefault() is not { } node) return;
        diagnostics.Report(
            Codes.NodeWithoutSyntax,
            node.Span,
            "%node names a class, but the grammar does not ask for classes.",
            "Write %syntax before the first %%.",
            fix: new Fix("Add %syntax", [new SourceEdit(draft.File.Span(0, 0), "%syntax\n")]));
    }
}
