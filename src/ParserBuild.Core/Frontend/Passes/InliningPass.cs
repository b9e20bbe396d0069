using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Expansion;

namespace ParserBuild.Core.Frontend.Passes;

/// <summary>
/// Inlines symbols into the rules that use them. It comes after the checks, so that they speak of what was written.
/// </summary>
internal static class InliningPass
{
    /// <summary>Returns null after an error.</summary>
    public static GrammarDraft? Run(GrammarDraft draft, PassContext context)
    {
        if (draft.Instances.Count == 0 && !draft.Table.IsScannerless) return draft;

        new OpenLists(draft.FindNullable()).Mark(draft.Instances, context.Cancel);
        List<RuleDraft>? rules = new Inliner(draft.Table, context.Diagnostics, context.Cancel).Run(draft.Rules, draft.Start);
        return rules is null ? null : draft with { Rules = rules, Symbols = draft.Table.InOrder() };
    }
}
