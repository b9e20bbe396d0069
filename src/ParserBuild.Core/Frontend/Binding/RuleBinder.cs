using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Expansion;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>
/// Lowers written rules to plain BNF. A mid-rule action becomes an empty rule, just before the rule that holds it.
/// The rules of groups, operators and <c>%rule</c>s come after all the plain ones.
/// </summary>
internal sealed class RuleBinder(SymbolTable symbols, InstanceTable instances, ActionBinder actions, DiagnosticBag diagnostics)
{
    private readonly ElementResolver _resolver = new(symbols, instances, diagnostics);
    private readonly List<RuleDraft> _rules = [];
    private int _midRules;

    public List<RuleDraft> Bind(WrittenGrammar written, CancellationToken cancel)
    {
        // All left sides come first, so that %prec can tell a nonterminal from a token it has to declare.
        foreach (WrittenRule rule in written.Rules) symbols.Mention(rule.Left, SymbolKind.Nonterminal).Definition ??= rule.Left.Span;
        _resolver.Define(written.Templates);

        // In GPPG, EOF is the end of the input unless the grammar says otherwise.
        if (symbols.Find("EOF") is null) symbols.AddName("EOF", symbols.End);

        foreach (WrittenRule rule in written.Rules)
        {
            cancel.ThrowIfCancellationRequested();
            SymbolDraft left = instances.Owner = symbols.Mention(rule.Left);
            foreach (Alternative alternative in rule.Alternatives) BindAlternative(rule, left, alternative);
        }

        for (int i = 0; i < instances.All.Count && !instances.IsFull; i++)
        {
            cancel.ThrowIfCancellationRequested();
            BindInstance(instances.All[i], instances.All[i].Instance!);
        }

        if (!diagnostics.HasErrors) _resolver.ReportUnusedTemplates();
        return _rules;
    }

    private void BindInstance(SymbolDraft left, Instance instance)
    {
        instances.Owner = instance.Owner ?? left;
        foreach (Alternative alternative in instance.Alternatives) BindAlternative((instance.Template as UserTemplate)?.Written.Rule, left, alternative);
        foreach (int[] right in (instance.Template as LibraryRule)?.Alternatives ?? []) Add(new RuleDraft(_rules.Count, left, Array.ConvertAll(right, SymbolFor), left.Span));

        SymbolDraft SymbolFor(int part) => part switch
        {
            LibraryRule.Self => left,
            LibraryRule.Nonempty => instances.Call(((LibraryRule)instance.Template!).NonemptyForm!, instance.Arguments, left.Span),
            _ => instance.Arguments[part].Symbol!,
        };
    }

    /// <param name="rule">Null in a group.</param>
    private void BindAlternative(WrittenRule? rule, SymbolDraft left, Alternative alternative)
    {
        IReadOnlyList<Element> elements = alternative.Elements;
        var final = elements.Count > 0 ? elements[elements.Count - 1] as ActionElement : null;
        var right = new SymbolDraft[elements.Count - (final is null ? 0 : 1)];
        for (int i = 0; i < right.Length; i++)
        {
            right[i] = elements[i] is ActionElement action ? AddMidRuleSymbol(action, left.Instance) : _resolver.Resolve(elements[i], left.Instance, isAlone: right.Length == 1 && left == instances.Owner);
        }

        var scope = new ActionScope((rule?.Label ?? rule?.Left)?.Text, left, elements, right);
        for (int i = 0; i < right.Length; i++)
        {
            if (elements[i] is ActionElement action) Add(new RuleDraft(_rules.Count, right[i], [], action.Span) { Action = BindAction(action, scope, i) });
        }

        if (final?.Tag is { } tag)
        {
            string remedy = left.Instance is null ? $"Give {left.Quoted} its type with %type." : "Put it before the group, or before the colon of the %rule.";
            diagnostics.Report(Codes.TypedFinalAction, tag.Span, "A tag on the final action is ignored.", remedy);
        }

        Add(new RuleDraft(_rules.Count, left, right, alternative.Span)
        {
            Prec = alternative.Modifiers.Count == 0 ? null : BindModifiers(alternative.Modifiers, left.Instance, isEmpty: right.Length == 0),
            Action = final is null ? null : BindAction(final, scope, right.Length),
        });
    }

    private void Add(RuleDraft rule) => _rules.Add(rule.Linked());

    private SymbolDraft AddMidRuleSymbol(ActionElement action, Instance? within)
    {
        var symbol = new SymbolDraft(FormattableString.Invariant($"$@{++_midRules}"), SymbolKind.Nonterminal, action.Span)
        {
            IsMidRule = true,
            Tag = Tag.From(action.Tag),
        };
        symbols.AddUnnamed(symbol);
        if (symbol.Tag is null || within is not { Parameters.Count: > 0 }) return symbol;

        // The tag may name parameters, whose types are not known yet.
        (symbol.Instance, symbol.Tag) = (new Instance { Parameters = within.Parameters, Arguments = within.Arguments, Tag = symbol.Tag }, null);
        instances.All.Add(symbol);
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
    private SymbolDraft? BindModifiers(IReadOnlyList<Setting> modifiers, Instance? within, bool isEmpty)
    {
        SymbolDraft? prec = null;
        foreach ((Token directive, _, Token? value) in modifiers)
        {
            switch (directive.Value)
            {
                case "%prec" when prec is null:
                    prec = within?.ArgumentFor(value!.Text) is { } argument ? BindPrec(value, argument) : BindPrec(value!);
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

    private SymbolDraft? BindPrec(Token parameter, Term argument)
    {
        if (argument.Symbol is { Kind: SymbolKind.Terminal } or { Precedence.IsDeclared: true }) return argument.Symbol;
        diagnostics.Report(Codes.TokenAndNonterminal, parameter.Span, $"{parameter.Describe()} is {argument.Name} here, but only a token can follow %prec.", "Pass a token instead.");
        return null;
    }

    private SymbolDraft BindPrec(Token name)
    {
        SymbolDraft symbol = symbols.Mention(name);
        if (symbols.Literals is null ? symbol.Kind == SymbolKind.Unknown : !symbol.Precedence.IsDeclared)
        {
            diagnostics.Report(
                Codes.UndeclaredPrecedence,
                name.Span,
                $"{name.Describe()} is not declared, so this rule has no precedence.",
                "Put it on a %left, %right, %nonassoc or %precedence line.");
        }

        return symbols.Literals is not null && (symbol.Kind != SymbolKind.Unknown || symbol.Precedence.IsDeclared) ? symbol : symbols.Mention(name, SymbolKind.Terminal);
    }
}
