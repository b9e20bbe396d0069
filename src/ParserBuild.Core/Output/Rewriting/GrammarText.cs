using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Frontend;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>A grammar both as written and as lowered, with the links between the two. A plain nonterminal is one with ordinary rules in the file.</summary>
internal sealed class GrammarText
{
    private readonly ILookup<string, WrittenRule> _blocks;
    private readonly Dictionary<string, Symbol> _plain;
    private readonly ILookup<SourceSpan, Rule> _rules;
    private readonly Dictionary<SourceSpan, SemanticAction> _actions = [];

    private GrammarText(WrittenGrammar written, Grammar grammar)
    {
        (Written, Grammar) = (written, grammar);
        _blocks = written.Rules.ToLookup(rule => rule.Left.Text);
        _plain = grammar.Nonterminals.Where(symbol => _blocks.Contains(symbol.Name)).ToDictionary(symbol => symbol.Name);
        _rules = grammar.Rules.Where(rule => IsPlain(rule.Left)).ToLookup(rule => rule.Span);
        foreach (Rule rule in grammar.Rules)
        {
            if (rule.Code is { } action && !_actions.ContainsKey(action.Code.Span)) _actions[action.Code.Span] = action;
        }
    }

    public WrittenGrammar Written { get; }

    public Grammar Grammar { get; }

    public SourceFile File => Grammar.File;

    /// <summary>Every alternative in the file, those of groups and of <c>%rule</c> included.</summary>
    public IEnumerable<Alternative> AllAlternatives =>
        Written.Rules.Concat(Written.Templates.Select(template => template.Rule)).SelectMany(rule => rule.Alternatives).SelectMany(WithNested);

    /// <summary>Each <c>YYACCEPT</c> in an action.</summary>
    public IEnumerable<(Rule Rule, SourceSpan Word)> Acceptances =>
        from rule in Grammar.Rules
        from token in rule.Code?.Code.Tokens ?? []
        where token.Kind == CodeTokenKind.Identifier && File.TextOf(token.Span) is "YYACCEPT" or "YYAccept"
        select (rule, token.Span);

    /// <summary>Null after errors.</summary>
    public static GrammarText? Read(SourceFile file, DiagnosticBag diagnostics, CancellationToken cancel) =>
        GrammarReader.Read(file, diagnostics, cancel) is { } grammar && !diagnostics.HasErrors && GrammarParser.Parse(file, new DiagnosticBag(file), cancel) is { } written
            ? new GrammarText(written, grammar)
            : null;

    /// <summary>The symbols that an element names, at any depth.</summary>
    public static IEnumerable<Token> NamesIn(Element element) => element switch
    {
        SymbolElement symbol => [symbol.Name],
        RepeatElement repeat => NamesIn(repeat.Operand),
        _ => AlternativesIn(element).SelectMany(alternative => alternative.Elements).SelectMany(NamesIn),
    };

    public static ActionElement? FinalAction(Alternative alternative) => alternative.Elements is [.., ActionElement action] ? action : null;

    /// <summary>Whether a symbol with this tag has a value.</summary>
    public bool HasValue(Tag? tag) => tag is not null || Grammar.CodeSettings is { ValueModel: not ValueModel.Types, Unions.Count: 0 };

    public bool IsPlain(Symbol symbol) => !symbol.IsTerminal && _plain.ContainsKey(symbol.Name);

    public Symbol? PlainNamed(Token name) => name.Kind == TokenKind.Identifier && _plain.TryGetValue(name.Text, out Symbol? symbol) ? symbol : null;

    public Symbol? PlainOf(Element element) => element is SymbolElement symbol ? PlainNamed(symbol.Name) : null;

    public IEnumerable<WrittenRule> BlocksOf(Symbol plain) => _blocks[plain.Name];

    /// <summary>Without the useless ones.</summary>
    public IEnumerable<Alternative> AlternativesOf(Symbol plain) => BlocksOf(plain).SelectMany(rule => rule.Alternatives).Where(found => _rules.Contains(found.Span));

    /// <summary>Several where something was inlined into the alternative.</summary>
    public IEnumerable<Rule> RulesOf(Alternative alternative) => _rules[alternative.Span];

    /// <summary>The references in an action, each with the n of <c>$n</c>, or null for <c>$$</c>.</summary>
    public IEnumerable<(ActionReference Reference, int? Position)> ReferencesIn(Alternative alternative, int index)
    {
        if (CodeOf(alternative.Elements[index]) is not { } action) return [];
        int first = index == alternative.Elements.Count - 1 ? 1 : index + 1;
        return action.References.Select(reference => (reference, reference.Offset + first));
    }

    /// <summary><c>$text</c> or <c>@$</c>, if the final action has one: it must then end a rule that matches just what the alternative does.</summary>
    public string? ExtentUsedBy(Alternative alternative) => CodeOf(FinalAction(alternative)) switch
    {
        { TextUses.Count: > 0 } => "$text",
        { } action when action.References.Any(reference => reference is { IsLocation: true, Offset: null }) => "@$",
        _ => null,
    };

    /// <summary>An alternative as it stands, but for replaced elements. Its references to those and to its left side no longer go by name.</summary>
    public string Print(Alternative alternative, bool keepsPrecedence, Dictionary<int, string>? replaced = null)
    {
        replaced ??= [];
        if (alternative.Elements.Count == 0 && (alternative.Modifiers.Count == 0 || !keepsPrecedence)) return "%empty";
        var edits = new TextEdits(File);
        foreach (KeyValuePair<int, string> pair in replaced) edits.Replace(alternative.Elements[pair.Key].Span, pair.Value);
        foreach (Alternative part in keepsPrecedence ? [] : WithNested(alternative)) RemovePrec(part, edits);
        for (int i = 0; i < alternative.Elements.Count; i++)
        {
            foreach ((ActionReference reference, int? position) in alternative.Elements[i] is ActionElement ? ReferencesIn(alternative, i) : [])
            {
                if (ReferenceSyntax.Parse(File, reference.Span) is not { Name: not null } named) continue;
                if (position is { } n && !(replaced.ContainsKey(n - 1) && alternative.Elements[n - 1].Label is null)) continue;
                edits.Replace(reference.Span, Spell(reference.IsLocation, named.Tag?.Text, position));
            }
        }

        return edits.Apply(alternative.Span).Trim();
    }

    public static string Spell(bool isLocation, string? tag, int? position) =>
        Invariant($"{(isLocation ? '@' : '$')}{(tag is null ? "" : $"<{tag}>")}{(position is null ? "$" : (object)position)}");

    /// <summary>The span of its <c>%prec</c> with the symbol.</summary>
    public static SourceSpan? PrecOf(Alternative alternative) =>
        alternative.Modifiers.FirstOrDefault(modifier => modifier.Directive.Value == "%prec") is { } prec ? prec.Directive.Span.To(prec.Value!.Span) : null;

    /// <summary>Whether it has a <c>%prec</c> whose symbol has a precedence.</summary>
    public bool HasDeclaredPrec(Alternative alternative) => PrecOf(alternative) is not null && RulesOf(alternative).Any(rule => rule.Precedence.IsDeclared);

    public static void RemovePrec(Alternative alternative, TextEdits edits)
    {
        if (PrecOf(alternative) is { } prec) edits.Remove(prec);
    }

    private static IEnumerable<Alternative> WithNested(Alternative alternative) => alternative.Elements.SelectMany(AlternativesIn).SelectMany(WithNested).Prepend(alternative);

    private static IEnumerable<Alternative> AlternativesIn(Element element) => element switch
    {
        RepeatElement repeat => AlternativesIn(repeat.Operand),
        GroupElement group => group.Alternatives,
        CallElement call => call.Arguments.SelectMany(argument => argument.Alternatives),
        _ => [],
    };

    private SemanticAction? CodeOf(Element? element) =>
        element is ActionElement { Block.Code: { } code } && _actions.TryGetValue(code.Span, out SemanticAction? action) ? action : null;
}
