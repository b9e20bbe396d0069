using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Checks;

/// <summary>Decides what tags mean, and checks the rules that do not set their value.</summary>
internal static class ValueCheck
{
    public static ValueModel ChooseModel(BoundSettings settings, List<SymbolDraft> symbols, ActionBinder actions)
    {
        if (settings.DeclaredModel is { } declared) return declared;
        bool hasTags = actions.UsesTags || symbols.Exists(symbol => (symbol.Tag ?? symbol.Instance?.Tag) is not null);
        return hasTags || !actions.UsesValues ? ValueModel.Types : ValueModel.Fields;
    }

    public static void CheckDefaultActions(List<RuleDraft> rules, ValueModel model, DiagnosticBag diagnostics)
    {
        foreach (RuleDraft rule in rules)
        {
            if (rule.Action is not null || rule.IsExclusion || rule.Recipe is not null || rule.Left.Tag is not { } tag || tag == InferredTag.Common) continue;
            if (rule.Right.Length == 0)
            {
                diagnostics.Report(
                    Codes.EmptyRuleWithoutValue,
                    rule.Span,
                    $"{rule.Left.Quoted} has the type <{tag.Text}>, but this empty rule gives it no value.",
                    "Add an action that sets $$.");
            }
            else if (rule.Right[0] is { Kind: not SymbolKind.Unknown } first && !Fits(first.Tag, tag, model))
            {
                diagnostics.Report(
                    Codes.TypeClash,
                    rule.Span,
                    $"Type clash in the default action $$ = $1: {rule.Left.Quoted} has the type <{tag.Text}>, but {first.Quoted} has {(first.Tag is null ? "none" : $"<{first.Tag.Text}>")}.",
                    "Add an action that sets $$.");
            }
        }
    }

    /// <summary>Finds the actions that leave <c>$$</c> at the default of its type. That is meant after <c>error</c>, and by an empty action.</summary>
    public static void CheckActions(SourceFile file, List<RuleDraft> rules, DiagnosticBag diagnostics)
    {
        foreach (RuleDraft rule in rules)
        {
            if (rule is not { Action.Code: { Tokens.Count: > 0 } code, Recipe: null, SetsValue: false, Left: { IsMidRule: false, Tag: { } tag and not InferredTag } }) continue;
            if (rule.Right is [var first, ..] && (first.Kind == SymbolKind.Unknown || first.Tag?.IsSameAs(tag) == true)) continue;
            if (Array.Exists(rule.Right, symbol => symbol is { IsBuiltIn: true, Name: "error" }) || code.Tokens.Any(token => GivesUp(file.TextOf(token.Span)))) continue;
            diagnostics.Report(
                Codes.ValueNeverSet,
                code.Span.File.Span(code.Span.Start - 1, code.Span.End + 1),
                $"{rule.Left.Quoted} has the type <{tag.Text}>, but this action never sets $$, so the value is that type's default.",
                "Assign to $$. If the default is meant, write $$ = default.");
        }
    }

    private static bool GivesUp(string word) => word is "throw" || word.ToUpperInvariant() is "YYERROR" or "YYABORT" or "YYACCEPT";

    // Whether an inferred type converts, as List<T> does to IEnumerable<T>, is left to the C# compiler.
    private static bool Fits(Tag? from, Tag to, ValueModel model) =>
        from is not null && (from is InferredTag || from.IsSameAs(to) || (model == ValueModel.Types && (to.Text is "object" or "object?" || to.Text == from.Text + "?")));
}
