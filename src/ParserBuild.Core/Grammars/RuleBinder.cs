using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Syntax;

namespace ParserBuild.Core.Grammars;

/// <summary>Lowers written rules to plain BNF. A mid-rule action becomes an empty rule, just before the rule that holds it.</summary>
internal sealed class RuleBinder(SymbolTable symbols, ActionBinder actions, DiagnosticBag diagnostics)
{
    private readonly List<RuleDraft> _rules = [];
    private int _midRules;

    public static List<RuleDraft> Bind(
        List<WrittenRule> rules, SymbolTable symbols, ActionBinder actions, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        // All left sides come first, so that %prec can tell a nonterminal from a token it has to declare.
        foreach (WrittenRule rule in rules) symbols.Mention(rule.Left, SymbolKind.Nonterminal).Definition ??= rule.Left.Span;

        // In GPPG, EOF is the end of the input unless the grammar says otherwise.
        if (symbols.Find("EOF") is null) symbols.AddName("EOF", symbols.End);

        var binder = new RuleBinder(symbols, actions, diagnostics);
        foreach (WrittenRule rule in rules)
        {
            cancel.ThrowIfCancellationRequested();
            SymbolDraft left = symbols.Mention(rule.Left);
            foreach (Alternative alternative in rule.Alternatives) binder.BindAlternative(rule, left, alternative);
        }

        return binder._rules;
    }

    private void BindAlternative(WrittenRule rule, SymbolDraft left, Alternative alternative)
    {
        IReadOnlyList<Element> elements = alternative.Elements;
        var final = elements.Count > 0 ? elements[elements.Count - 1] as ActionElement : null;
        var right = new SymbolDraft[elements.Count - (final is null ? 0 : 1)];
        for (int i = 0; i < right.Length; i++)
        {
            right[i] = elements[i] is SymbolElement element ? symbols.Mention(element.Name) : AddMidRuleSymbol((ActionElement)elements[i]);
            right[i].FirstUse ??= elements[i].Span;
        }

        var scope = new ActionScope(rule, left, elements, right);
        for (int i = 0; i < right.Length; i++)
        {
            if (elements[i] is ActionElement action) Add(new RuleDraft(_rules.Count, right[i], [], action.Span) { Action = BindAction(action, scope, i) });
        }

        if (final?.Tag is { } tag)
        {
            diagnostics.Report(Codes.TypedFinalAction, tag.Span, "A tag on the final action is ignored.", $"Give {left.Quoted} its type with %type.");
        }

        Add(new RuleDraft(_rules.Count, left, right, alternative.Span)
        {
            Prec = alternative.Modifiers.Count == 0 ? null : BindModifiers(alternative.Modifiers, isEmpty: right.Length == 0),
            Action = final is null ? null : BindAction(final, scope, right.Length),
        });
    }

    private void Add(RuleDraft rule)
    {
        _rules.Add(rule);
        rule.Left.Rules.Add(rule);
        foreach (SymbolDraft symbol in rule.Right) symbol.Uses.Add(rule);
    }

    private SymbolDraft AddMidRuleSymbol(ActionElement action)
    {
        var symbol = new SymbolDraft(FormattableString.Invariant($"$@{++_midRules}"), SymbolKind.Nonterminal, action.Span)
        {
            IsMidRule = true,
            Tag = Tag.From(action.Tag),
        };
        symbols.AddMidRule(symbol);
        return symbol;
    }

    private SemanticAction? BindAction(ActionElement action, ActionScope scope, int index)
    {
        if (action.Block.Kind == TokenKind.Code) return actions.Bind(action.Block.Code!, scope, index);
        diagnostics.Report(
            Codes.NotSupported, action.Span, "The predicate %?{ } is not supported and is never tested.", "Test the condition in an action, and use YYERROR.");
        return null;
    }

    /// <summary>Returns the symbol after <c>%prec</c>.</summary>
    private SymbolDraft? BindModifiers(IReadOnlyList<Setting> modifiers, bool isEmpty)
    {
        SymbolDraft? prec = null;
        foreach ((Token directive, _, Token? value) in modifiers)
        {
            switch (directive.Value)
            {
                case "%prec" when prec is null:
                    prec = BindPrec(value!);
                    break;
                case "%prec":
                    diagnostics.Report(Codes.ContradictoryDeclaration, directive.Span, "This alternative already has a %prec.", "Keep one of them.");
                    break;
                case "%empty":
                    if (!isEmpty) diagnostics.Report(Codes.NotEmpty, directive.Span, "This alternative is not empty.", "Remove %empty, or add the missing '|'.");
                    break;
                case "%dprec" or "%merge":
                    diagnostics.Report(
                        Codes.NotSupported, directive.Span, $"{directive.Text} is for GLR parsers, which are not supported.", "Remove it, and remove the ambiguity.");
                    break;
                default:
                    diagnostics.Report(
                        Codes.NotSupported, directive.Span, $"{directive.Text} on one rule is not supported and is ignored.", "Give the total before the first %%.");
                    break;
            }
        }

        return prec;
    }

    private SymbolDraft BindPrec(Token name)
    {
        if (symbols.Mention(name).Kind == SymbolKind.Unknown)
        {
            diagnostics.Report(
                Codes.UndeclaredPrecedence,
                name.Span,
                $"{name.Describe()} is not declared, so this rule has no precedence.",
                "Put it on a %left, %right, %nonassoc or %precedence line.");
        }

        return symbols.Mention(name, SymbolKind.Terminal);
    }
}
