using System.Text;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>
/// Finds the symbol that an element of a rule stands for. A name is a parameter, or else the grammar's own, or else the library's.
/// Each <c>within</c> is the instance whose rules are being made, and null in a plain rule.
/// </summary>
internal sealed class ElementResolver(SymbolTable symbols, InstanceTable instances, DiagnosticBag diagnostics)
{
    private readonly Dictionary<string, UserTemplate> _templates = [];
    private readonly Suggester _suggester = new();

    /// <summary>Enters each <c>%rule</c>. One without parameters is a nonterminal at once.</summary>
    public void Define(List<WrittenTemplate> templates)
    {
        foreach (WrittenTemplate written in templates)
        {
            Token name = written.Rule.Left;
            if (written.Parameters.GroupBy(parameter => parameter.Text).FirstOrDefault(same => same.Count() > 1)?.Last() is { } repeated)
            {
                instances.Fail(Codes.RuleDefinedTwice, repeated.Span, $"There are two parameters named '{repeated.Text}'.", "Rename one of them.");
            }

            SymbolDraft? namesake = symbols.Find(name.Text);
            if (_templates.ContainsKey(name.Text) || namesake is { Kind: SymbolKind.Terminal } or { Definition: not null })
            {
                instances.Fail(Codes.RuleDefinedTwice, name.Span, $"'{name.Text}' is already defined.", "Rename one of the two, or put all the alternatives in one %rule.");
            }
            else if (written.Parameters.Count > 0)
            {
                _templates.Add(name.Text, new UserTemplate(written));
            }
            else
            {
                DefineNonterminal(written);
            }
        }
    }

    public void ReportUnusedTemplates()
    {
        foreach (UserTemplate template in _templates.Values.Where(template => !template.IsUsed))
        {
            diagnostics.Report(Codes.UnusedTemplate, template.Written.Rule.Left.Span, $"The %rule '{template.Name}' is never used.", "Call it in a rule, or remove it.");
        }
    }

    /// <param name="isAlone">Whether it is all of an alternative of a named rule.</param>
    public SymbolDraft Resolve(Element element, Instance? within, bool isAlone = false)
    {
        SymbolDraft symbol = element switch
        {
            SymbolElement { Name.IsLiteral: true } literal when symbols.Literals is { } literals => literals.Resolve(literal.Name, instances.Owner, isAlone),
            SymbolElement named => Resolve(named.Name, within),
            RepeatElement repeat => instances.Call(LibraryRule.For(repeat.Operator), [new Term(Resolve(repeat.Operand, within))], repeat.Span),
            CallElement call => ResolveCall(call, within),
            _ => ResolveGroup((GroupElement)element, within),
        };
        symbol.FirstUse ??= element.Span;
        return symbol;
    }

    public SymbolDraft Resolve(Token name, Instance? within)
    {
        Term? term = within?.ArgumentFor(name.Text);
        Template? template = term is null ? FindOwnTemplate(name.Text) : term.Value.Template;
        return template is null ? term?.Symbol ?? symbols.Mention(name) : RefuseArguments(template, name.Span, given: 0);
    }

    /// <summary>The one element of a group that has nothing else, not even a tag.</summary>
    private static Element? SoleElement(GroupElement group) =>
        group is { Tag: null, Alternatives: [{ Modifiers: [], Elements: [not ActionElement and var element] }] } ? element : null;

    private static string Count(int arguments) => arguments == 1 ? "1 argument" : Invariant($"{arguments} arguments");

    private void DefineNonterminal(WrittenTemplate written)
    {
        SymbolDraft symbol = symbols.Mention(written.Rule.Left, SymbolKind.Nonterminal);
        if (Tag.From(written.Tag) is { } tag && !(symbol.Tag ??= tag).IsSameAs(tag))
        {
            diagnostics.Report(Codes.ContradictoryDeclaration, tag.Span, $"{symbol.Quoted} is given both <{symbol.Tag.Text}> and <{tag.Text}>.", "Keep one of them.");
        }

        symbol.Definition = written.Rule.Left.Span;
        symbol.IsInline = written.IsInline;
        symbol.Instance = new Instance { Template = new UserTemplate(written), Alternatives = written.Rule.Alternatives, Tag = symbol.Tag };
        instances.All.Add(symbol);
    }

    private UserTemplate? FindOwnTemplate(string name)
    {
        if (_templates.Count == 0 || !_templates.TryGetValue(name, out UserTemplate? template)) return null;
        template.IsUsed = true;
        return template;
    }

    /// <summary>What a name means where a template can stand; null if nothing defines it.</summary>
    private Term? Find(Token name, Instance? within)
    {
        if (within?.ArgumentFor(name.Text) is { } argument) return argument;
        if (FindOwnTemplate(name.Text) is { } own) return new Term(null, own);
        if (symbols.Find(name.Text) is { Kind: not SymbolKind.Unknown } symbol) return new Term(symbol);
        return LibraryRule.Find(name.Text) is { } rule ? new Term(null, rule) : null;
    }

    private SymbolDraft ResolveCall(CallElement call, Instance? within)
    {
        Term? callee = Find(call.Name, within);
        bool isBlank = call.Arguments is [{ Alternatives: [{ Elements: [], Modifiers: [] }] }];
        Term[] arguments = isBlank ? [] : [.. call.Arguments.Select(argument => ResolveArgument(argument, callee?.Template, within))];
        if (callee?.Template is { } template)
        {
            return template.Arity == arguments.Length ? instances.Call(template, arguments, call.Span) : RefuseArguments(template, call.Span, arguments.Length);
        }

        const string forGroup = "For a symbol and then a group, put a space before the parenthesis.";
        if (callee is not null) return instances.Fail(Codes.WrongArguments, call.Name.Span, $"{callee.Value.Symbol!.Quoted} takes no arguments.", forGroup);

        string? suggestion = _suggester.Nearest(call.Name.Text, _templates.Keys.Concat(LibraryRule.All.Select(rule => rule.Name)));
        return instances.Fail(Codes.UndefinedSymbol, call.Name.Span, $"There is no rule with parameters named '{call.Name.Text}'.", Suggester.QuestionOr(suggestion, $"Define it with %rule. {forGroup}"));
    }

    private Term ResolveArgument(GroupElement argument, Template? callee, Instance? within) =>
        callee is not LibraryRule && SoleElement(argument) is SymbolElement { Name: var name } && Find(name, within) is { Template: not null } template
            ? template
            : new Term(Resolve(argument, within));

    private SymbolDraft RefuseArguments(Template template, SourceSpan span, int given) => instances.Fail(
        Codes.WrongArguments,
        span,
        Invariant($"'{template.Name}' takes {Count(template.Arity)}, but is given {(given == 0 ? "none" : given)}."),
        given == 0 ? "Write the arguments in parentheses right after the name, with no space before them." : "Pass one argument for each parameter, with commas between them.");

    private SymbolDraft ResolveGroup(GroupElement group, Instance? within)
    {
        if (SoleElement(group) is { } sole) return Resolve(sole, within);

        // The name has what the parser sees. The key has also what the code sees.
        List<string> alternatives = [];
        var key = new StringBuilder(group.Tag?.Text);
        int depth = 0;
        bool hasCode = group.Tag is not null;
        foreach (Alternative alternative in group.Alternatives)
        {
            List<string> words = [];
            bool hasAction = alternative.Elements.Any(element => element is ActionElement);
            for (int i = 0; i < alternative.Elements.Count; i++)
            {
                Element element = alternative.Elements[i];
                if (hasAction) key.Append('\0').Append(element.ReferenceName);
                if (element is ActionElement action)
                {
                    key.Append('\0').Append(action.Tag?.Text).Append('\0').Append(action.Block.Text);
                    if (i + 1 < alternative.Elements.Count) words.Add("{}");
                    continue;
                }

                var term = new Term(Resolve(element, within));
                if (term.Symbol == instances.Failure) return instances.Failure;
                words.Add(term.Name);
                depth = Math.Max(depth, term.Depth);
            }

            foreach (Setting prec in alternative.Modifiers.Where(modifier => modifier.Directive.Value == "%prec")) key.Append("\0%prec ").Append(Resolve(prec.Value!, within).Name);
            key.Append("\0|");
            hasCode |= hasAction;
            alternatives.Add(words.Count == 0 ? "%empty" : string.Join(" ", words));
        }

        // A tag may name the parameters.
        if (hasCode && within is not null) key.Append(string.Join("\0", within.Parameters.Select((parameter, i) => $"{parameter.Text}={within.Arguments[i].Name}")));
        string name = $"({string.Join(" | ", alternatives)})";
        return instances.Add(name, name + key, group.Span, new Instance
        {
            Arguments = within?.Arguments ?? [],
            Parameters = within?.Parameters ?? [],
            Alternatives = group.Alternatives,
            Tag = Tag.From(group.Tag),
            Depth = depth + 1,
        });
    }
}
