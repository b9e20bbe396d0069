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
    private readonly ModifierBinder _modifiers = new(symbols, diagnostics);
    private readonly List<RuleDraft> _rules = [];
    private int _midRules;

    public List<RuleDraft> Bind(WrittenGrammar written, CancellationToken cancel)
    {
        // All left sides come first, so that %prec can tell a nonterminal from a token it has to declare.
        foreach (WrittenRule rule in written.Rules)
        {
            symbols.Mention(rule.Left, SymbolKind.Nonterminal).Definition ??= rule.Left.Span;
        }

        _resolver.Define(written.Templates);

        // In GPPG, EOF is the end of the input unless the grammar says otherwise.
        if (symbols.Find("EOF") is null) symbols.AddName("EOF", symbols.End);

        foreach (WrittenRule rule in written.Rules)
        {
            cancel.ThrowIfCancellationRequested();
            SymbolDraft left = symbols.Mention(rule.Left);
            instances.Owner = left;
            foreach (Alternative alternative in rule.Alternatives) BindAlternative(rule, left, alternative);
        }

        // The rules of one instance may ask for further instances, which are added to the end of the list.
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
        WrittenRule? rule = (instance.Template as UserTemplate)?.Written.Rule;
        foreach (Alternative alternative in instance.Alternatives) BindAlternative(rule, left, alternative);
        if (instance.Template is LibraryRule library) AddLibraryRules(left, library, instance.Arguments);
    }

    private void AddLibraryRules(SymbolDraft left, LibraryRule library, IReadOnlyList<Term> arguments)
    {
        foreach (int[] right in library.Alternatives)
        {
            Add(new RuleDraft(_rules.Count, left, Array.ConvertAll(right, SymbolFor), left.Span));
        }

        SymbolDraft SymbolFor(int part) => part switch
        {
            LibraryRule.Self => left,
            LibraryRule.Nonempty => instances.Call(library.NonemptyForm!, arguments, left.Span),
            _ => arguments[part].Symbol!,
        };
    }

    /// <summary>Adds the rule for an alternative, after a rule for each of its mid-rule actions.</summary>
    /// <param name="rule">Null in a group.</param>
    private void BindAlternative(WrittenRule? rule, SymbolDraft left, Alternative alternative)
    {
        IReadOnlyList<Element> elements = alternative.Elements;
        var final = elements.Count > 0 ? elements[elements.Count - 1] as ActionElement : null;
        var right = new SymbolDraft[elements.Count - (final is null ? 0 : 1)];
        bool isAlone = right.Length == 1 && left == instances.Owner;
        for (int i = 0; i < right.Length; i++)
        {
            right[i] = elements[i] is ActionElement action
                ? AddMidRuleSymbol(action, left.Instance)
                : _resolver.Resolve(elements[i], left.Instance, isAlone);
        }

        var scope = new ActionScope((rule?.Label ?? rule?.Left)?.Text, left, elements, right);
        for (int i = 0; i < right.Length; i++)
        {
            if (elements[i] is not ActionElement action) continue;
            Add(new RuleDraft(_rules.Count, right[i], [], action.Span) { Action = BindAction(action, scope, i) });
        }

        if (final?.Tag is { } tag) ReportTypedFinalAction(tag, left);
        var draft = new RuleDraft(_rules.Count, left, right, alternative.Span) { Written = alternative };
        _modifiers.Bind(alternative.Modifiers, draft);
        if (final is not null) draft.Action = BindAction(final, scope, right.Length);
        Add(draft);
    }

    private void ReportTypedFinalAction(Token tag, SymbolDraft left)
    {
        string remedy = left.Instance is null
            ? $"Give {left.Quoted} its type with %type."
            : "Put it before the group, or before the colon of the %rule.";
        diagnostics.Report(Codes.TypedFinalAction, tag.Span, "A tag on the final action is ignored.", remedy);
    }

    private void Add(RuleDraft rule) => _rules.Add(rule.Linked());

    private SymbolDraft AddMidRuleSymbol(ActionElement action, Instance? within)
    {
        var symbol = new SymbolDraft(FormattableString.Invariant($"$@{++_midRules}"), SymbolKind.Nonterminal, action.Span)
        {
            IsMidRule = true,
            Tag = action.Tag?.ToTag(),
        };
        symbols.AddUnnamed(symbol);
        if (symbol.Tag is null || within is not { Parameters.Count: > 0 }) return symbol;

        // The tag may name parameters, whose types are not known yet. As an instance, the symbol gets its type later.
        symbol.Instance = new Instance { Parameters = within.Parameters, Arguments = within.Arguments, Tag = symbol.Tag };
        symbol.Tag = null;
        instances.All.Add(symbol);
        return symbol;
    }

    private SemanticAction? BindAction(ActionElement action, ActionScope scope, int index)
    {
        if (action.Block.Kind == TokenKind.Code) return actions.Bind(action.Block.Code!, scope, index);
        diagnostics.Report(
            Codes.NotSupported,
            action.Span,
            "The predicate %?{ } is not supported and is never tested.",
            "Test the condition in an action, and use YYERROR.");
        return null;
    }
}
