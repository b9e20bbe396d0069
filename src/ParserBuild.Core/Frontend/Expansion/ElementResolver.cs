using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>
/// Finds the symbol that an element of a rule stands for. A name is looked up among the parameters, then in the
/// grammar, and then in the library. Each <c>within</c> is the instance whose rules are being made, and null in a plain
/// rule.
/// </summary>
internal sealed partial class ElementResolver(SymbolTable symbols, InstanceTable instances, DiagnosticBag diagnostics)
{
    private readonly Dictionary<string, UserTemplate> _templates = [];
    private readonly Suggester _suggester = new();

    /// <summary>Enters each <c>%rule</c>. One without parameters is a nonterminal at once.</summary>
    public void Define(List<WrittenTemplate> templates)
    {
        foreach (WrittenTemplate written in templates)
        {
            Token name = written.Rule.Left;
            if (FindRepeated(written.Parameters) is { } repeated)
            {
                instances.Fail(
                    Codes.RuleDefinedTwice,
                    repeated.Span,
                    $"There are two parameters named '{repeated.Text}'.",
                    "Rename one of them.");
            }

            SymbolDraft? namesake = symbols.Find(name.Text);
            if (_templates.ContainsKey(name.Text) || namesake is { Kind: SymbolKind.Terminal } or { Definition: not null })
            {
                instances.Fail(
                    Codes.RuleDefinedTwice,
                    name.Span,
                    $"'{name.Text}' is already defined.",
                    "Rename one of the two, or put all the alternatives in one %rule.");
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
            diagnostics.Report(
                Codes.UnusedTemplate,
                template.Written.Rule.Left.Span,
                $"The %rule '{template.Name}' is never used.",
                "Call it in a rule, or remove it.");
        }
    }

    /// <summary>
    /// The symbol for an element. An operator, a group or a call gets an instance, whose rules are made later.
    /// </summary>
    /// <param name="isAlone">Whether it is a whole alternative of a named rule.</param>
    public SymbolDraft Resolve(Element element, Instance? within, bool isAlone = false)
    {
        SymbolDraft symbol = element switch
        {
            SymbolElement { Name.IsLiteral: true } literal when symbols.Literals is { } literals =>
                literals.Resolve(literal.Name, instances.Owner, isAlone),
            SymbolElement named => Resolve(named.Name, within),
            RepeatElement repeat => ResolveRepeat(repeat, within),
            CallElement call => ResolveCall(call, within),
            _ => ResolveGroup((GroupElement)element, within),
        };
        symbol.FirstUse ??= element.Span;
        return symbol;
    }

    private SymbolDraft Resolve(Token name, Instance? within)
    {
        Term? term = within?.ArgumentFor(name.Text);
        Template? template = term is null ? FindOwnTemplate(name.Text) : term.Value.Template;
        if (template is not null) return RefuseArguments(template, name.Span, given: 0);
        return term?.Symbol ?? symbols.Mention(name);
    }

    private static Token? FindRepeated(IReadOnlyList<Token> parameters) =>
        parameters.GroupBy(parameter => parameter.Text).FirstOrDefault(same => same.Count() > 1)?.Last();

    private static string Count(int arguments) => arguments == 1 ? "1 argument" : Invariant($"{arguments} arguments");

    private void DefineNonterminal(WrittenTemplate written)
    {
        SymbolDraft symbol = symbols.Mention(written.Rule.Left, SymbolKind.Nonterminal);
        if (written.Tag?.ToTag() is { } tag) symbols.SetTag(symbol, tag, tag.Span);
        symbol.Definition = written.Rule.Left.Span;
        symbol.IsInline = written.IsInline;
        symbol.Instance = new Instance
        {
            Template = new UserTemplate(written),
            Alternatives = written.Rule.Alternatives,
            Tag = symbol.Tag,
        };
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

    private SymbolDraft ResolveRepeat(RepeatElement repeat, Instance? within)
    {
        var item = new Term(Resolve(repeat.Operand, within));
        return instances.Call(LibraryRule.For(repeat.Operator), [item], repeat.Span);
    }

    private SymbolDraft ResolveCall(CallElement call, Instance? within)
    {
        Term? callee = Find(call.Name, within);
        bool isBlank = call.Arguments is [{ Alternatives: [{ Elements: [], Modifiers: [] }] }];
        Term[] arguments = isBlank ? [] : [.. call.Arguments.Select(each => ResolveArgument(each, callee?.Template, within))];
        if (callee?.Template is not { } template) return RefuseCallee(call.Name, callee?.Symbol);
        if (template.Arity != arguments.Length) return RefuseArguments(template, call.Span, arguments.Length);
        return instances.Call(template, arguments, call.Span);
    }

    /// <summary>
    /// An argument is a symbol. A <c>%rule</c> may also be given the name of a template, to call in its turn.
    /// </summary>
    private Term ResolveArgument(GroupElement argument, Template? callee, Instance? within)
    {
        if (callee is not LibraryRule && argument.SoleElement is SymbolElement word)
        {
            if (Find(word.Name, within) is { Template: not null } template) return template;
        }

        return new Term(Resolve(argument, within));
    }

    /// <param name="symbol">The plain symbol that has the name; null if nothing has it.</param>
    private SymbolDraft RefuseCallee(Token name, SymbolDraft? symbol)
    {
        const string forGroup = "For a symbol and then a group, put a space before the parenthesis.";
        if (symbol is not null)
        {
            var addSpace = new Fix("Insert a space", [new SourceEdit(name.Span with { Start = name.Span.End }, " ")]);
            return instances.Fail(
                Codes.WrongArguments,
                name.Span,
                $"{symbol.Quoted} takes no arguments.",
                forGroup,
                addSpace);
        }

        string? meant = _suggester.Nearest(name.Text, _templates.Keys.Concat(LibraryRule.All.Select(rule => rule.Name)));
        return instances.Fail(
            Codes.UndefinedSymbol,
            name.Span,
            $"There is no rule with parameters named '{name.Text}'.",
            Suggester.QuestionOr(meant, $"Define it with %rule. {forGroup}"),
            Suggester.FixFor(name.Span, meant));
    }

    private SymbolDraft RefuseArguments(Template template, SourceSpan span, int given)
    {
        string howMany = given == 0 ? "none" : Invariant($"{given}");
        string problem = $"'{template.Name}' takes {Count(template.Arity)}, but is given {howMany}.";
        string remedy = given == 0
            ? "Write the arguments in parentheses right after the name, with no space before them."
            : "Pass one argument for each parameter, with commas between them.";
        return instances.Fail(Codes.WrongArguments, span, problem, remedy);
    }
}
