using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Passes;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Checks;

/// <summary>Warns of the rules that give their left side no value, or one of the wrong type.</summary>
internal static class ValueCheck
{
    public static ResolvedGrammar Run(ResolvedGrammar grammar, PassContext context)
    {
        ValueModel model = grammar.ValueModel;
        if (model == ValueModel.Objects) return grammar;
        foreach (RuleDraft rule in grammar.Rules)
        {
            if (rule.Recipe is not null || rule.Left.Tag is not { } tag) continue;
            if (rule.Action is null) CheckDefaultAction(rule, tag, model, context.Diagnostics);
            else if (model == ValueModel.Types) CheckAction(rule, rule.Action.Code, tag, context.Diagnostics);
        }

        return grammar;
    }

    /// <summary>Checks that <c>$$ = $1</c> can serve a rule without an action.</summary>
    private static void CheckDefaultAction(RuleDraft rule, Tag tag, ValueModel model, DiagnosticBag diagnostics)
    {
        const string remedy = "Add an action that sets $$.";
        if (rule.IsExclusion || tag == InferredTag.Common) return;
        if (rule.Right.Length == 0)
        {
            string problem = $"{HasType(rule.Left, tag)}, but this empty rule gives it no value.";
            diagnostics.Report(Codes.EmptyRuleWithoutValue, rule.Span, problem, remedy);
        }
        else if (rule.Right[0] is { Kind: not SymbolKind.Unknown } first && !Fits(first.Tag, tag, model))
        {
            string firstType = first.Tag is null ? "none" : $"<{first.Tag.Text}>";
            string clash = $"{HasType(rule.Left, tag)}, but {first.Quoted} has {firstType}";
            diagnostics.Report(
                Codes.TypeClash,
                rule.Span,
                $"Type clash in the default action $$ = $1: {clash}.",
                remedy);
        }
    }

    /// <summary>Warns of an action that leaves <c>$$</c> at the default of its type.</summary>
    private static void CheckAction(RuleDraft rule, CodeBlock code, Tag tag, DiagnosticBag diagnostics)
    {
        if (rule.Left.IsMidRule || tag is InferredTag || rule.SetsValue) return;
        if (MayInheritValue(rule, tag) || NeedsNoValue(rule, code)) return;
        diagnostics.Report(
            Codes.ValueNeverSet,
            code.Span.File.Span(code.Span.Start - "{".Length, code.Span.End + "}".Length),
            $"{HasType(rule.Left, tag)}, but this action never sets $$, so the value is that type's default.",
            "Assign to $$. If the default is meant, write $$ = default.");
    }

    private static string HasType(SymbolDraft symbol, Tag tag) => $"{symbol.Quoted} has the type <{tag.Text}>";

    /// <summary><c>$$</c> starts as <c>$1</c> if both have one type.</summary>
    private static bool MayInheritValue(RuleDraft rule, Tag tag) =>
        rule.Right is [var first, ..] && (first.Kind == SymbolKind.Unknown || first.Tag?.IsSameAs(tag) == true);

    /// <summary>
    /// The default is meant by an empty action, by a rule for errors, and by an action that ends the parse.
    /// </summary>
    private static bool NeedsNoValue(RuleDraft rule, CodeBlock code) =>
        code.Tokens.Count == 0
        || Array.Exists(rule.Right, symbol => symbol.IsErrorToken)
        || code.Tokens.Any(token => LeavesAction(token.Span.Text));

    private static bool LeavesAction(string word) =>
        word is "throw" || word.ToUpperInvariant() is "YYERROR" or "YYABORT" or "YYACCEPT";

    private static bool Fits(Tag? from, Tag to, ValueModel model)
    {
        if (from is null) return false;

        // Whether an inferred type converts, as List<T> does to IEnumerable<T>, is left to the C# compiler.
        if (from is InferredTag || from.IsSameAs(to)) return true;
        return model == ValueModel.Types && (to.Text is "object" or "object?" || to.Text == from.Text + "?");
    }
}
