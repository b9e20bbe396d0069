using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Frontend;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Rewriting.Actions;
using static System.FormattableString;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>A reference in an action.</summary>
/// <param name="Position">The n of <c>$n</c>, also if it is written by name; null for <c>$$</c>.</param>
internal readonly record struct NumberedReference(ActionReference Reference, int? Position);

/// <summary>A <c>YYACCEPT</c> in the action of a rule.</summary>
internal readonly record struct AcceptUse(Rule Rule, SourceSpan Span);

/// <summary>
/// A grammar both as written and as lowered to BNF, with the links between the two. A <i>plain</i> nonterminal is one
/// with ordinary rules in the file, as opposed to one made for EBNF, a <c>%rule</c> or a mid-rule action.
/// </summary>
internal sealed class GrammarText
{
    private readonly ILookup<string, WrittenRule> _blocksByName;
    private readonly Dictionary<string, Symbol> _plainByName;
    private readonly ILookup<SourceSpan, Rule> _rulesBySpan;
    private readonly Dictionary<SourceSpan, SemanticAction> _actionsBySpan = [];

    private GrammarText(WrittenGrammar written, Grammar grammar)
    {
        (Written, Grammar) = (written, grammar);
        _blocksByName = written.Rules.ToLookup(rule => rule.Left.Text);
        IEnumerable<Symbol> plain = grammar.Nonterminals.Where(symbol => _blocksByName.Contains(symbol.Name));
        _plainByName = plain.ToDictionary(symbol => symbol.Name);
        _rulesBySpan = grammar.Rules.Where(rule => IsPlain(rule.Left)).ToLookup(rule => rule.Span);
        foreach (Rule rule in grammar.Rules)
        {
            if (rule.Code is not { } action || _actionsBySpan.ContainsKey(action.Code.Span)) continue;
            _actionsBySpan[action.Code.Span] = action;
        }
    }

    public WrittenGrammar Written { get; }

    public Grammar Grammar { get; }

    public SourceFile File => Grammar.File;

    /// <summary>The alternatives of the ordinary rules, without those nested in them.</summary>
    public IEnumerable<Alternative> TopLevelAlternatives => Written.Rules.SelectMany(rule => rule.Alternatives);

    /// <summary>Every alternative in the file, those of groups and of <c>%rule</c> included.</summary>
    public IEnumerable<Alternative> AllAlternatives =>
        TopLevelAlternatives.Concat(Written.Templates.SelectMany(found => found.Rule.Alternatives)).SelectMany(WithNested);

    public IEnumerable<AcceptUse> AcceptUses =>
        from rule in Grammar.Rules
        from token in rule.Code?.Code.Tokens ?? []
        where token.Kind == CodeTokenKind.Identifier && token.Span.Text is "YYACCEPT" or "YYAccept"
        select new AcceptUse(rule, token.Span);

    /// <summary>Returns null after errors.</summary>
    public static GrammarText? Read(SourceFile file, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (GrammarReader.Read(file, diagnostics, cancel) is not { } grammar || diagnostics.HasErrors) return null;
        WrittenGrammar? written = GrammarParser.Parse(file, new DiagnosticBag(file), cancel);
        return written is null ? null : new GrammarText(written, grammar);
    }

    /// <summary>The symbols that an element names, at any depth.</summary>
    public static IEnumerable<Token> NamesIn(Element element) => element switch
    {
        SymbolElement symbol => [symbol.Name],
        RepeatElement repeat => NamesIn(repeat.Operand),
        _ => AlternativesIn(element).SelectMany(alternative => alternative.Elements).SelectMany(NamesIn),
    };

    public static ActionElement? FinalAction(Alternative alternative) =>
        alternative.Elements is [.., ActionElement action] ? action : null;

    /// <summary>Writes a reference such as <c>$$</c>, <c>@2</c> or <c>$&lt;int&gt;0</c>.</summary>
    /// <param name="position">Null for the left side.</param>
    public static string SpellReference(bool isLocation, string? tag, int? position)
    {
        string sigil = isLocation ? "@" : "$";
        string type = tag is null ? "" : $"<{tag}>";
        return sigil + type + (position is null ? "$" : Invariant($"{position}"));
    }

    /// <summary>The span of an alternative's <c>%prec</c> with its symbol; null if it has none.</summary>
    public static SourceSpan? PrecOf(Alternative alternative)
    {
        Setting? prec = alternative.Modifiers.FirstOrDefault(modifier => modifier.Directive.Value == "%prec");
        return prec?.Directive.Span.To(prec.Value!.Span);
    }

    public static void RemovePrec(Alternative alternative, TextEdits edits)
    {
        if (PrecOf(alternative) is { } prec) edits.Remove(prec);
    }

    /// <summary>Whether the alternative has a <c>%prec</c> whose symbol has a precedence.</summary>
    public bool HasDeclaredPrec(Alternative alternative) =>
        PrecOf(alternative) is not null && RulesOf(alternative).Any(rule => rule.Precedence.IsDeclared);

    /// <summary>
    /// Whether a symbol with this tag has a value. In a grammar with one value type, every symbol has.
    /// </summary>
    public bool HasValue(Tag? tag) =>
        tag is not null || Grammar.CodeSettings is { ValueModel: not ValueModel.Types, Unions.Count: 0 };

    public bool IsPlain(Symbol symbol) => !symbol.IsTerminal && _plainByName.ContainsKey(symbol.Name);

    /// <summary>The plain nonterminal with a name; null if there is none.</summary>
    public Symbol? PlainNamed(Token name) =>
        name.Kind == TokenKind.Identifier && _plainByName.TryGetValue(name.Text, out Symbol? symbol) ? symbol : null;

    /// <summary>The plain nonterminal that an element is; null for any other element.</summary>
    public Symbol? PlainOf(Element element) => element is SymbolElement symbol ? PlainNamed(symbol.Name) : null;

    /// <summary>Each <c>name: ... ;</c> of a nonterminal. A file may have several.</summary>
    public IEnumerable<WrittenRule> BlocksOf(Symbol plain) => _blocksByName[plain.Name];

    /// <summary>The alternatives of a nonterminal, except those that were dropped as useless.</summary>
    public IEnumerable<Alternative> AlternativesOf(Symbol plain) =>
        BlocksOf(plain).SelectMany(block => block.Alternatives).Where(found => _rulesBySpan.Contains(found.Span));

    /// <summary>
    /// The rules to which an alternative was lowered. There are several if a choice was inlined into it.
    /// </summary>
    public IEnumerable<Rule> RulesOf(Alternative alternative) => _rulesBySpan[alternative.Span];

    /// <summary>The type of an alternative's <c>$1</c>.</summary>
    public Tag? FirstTagOf(Alternative alternative)
    {
        Rule rule = RulesOf(alternative).First();
        if (rule.Action is not ExpandedAction expanded) return rule.Right.FirstOrDefault()?.Tag;
        return expanded.Operands is [var first, ..] ? first.Tag : null;
    }

    public IEnumerable<NumberedReference> ReferencesIn(ActionSite site)
    {
        if (CodeOf(site.Element) is not { } action) return [];

        // An offset counts from the first symbol of the action's rule, and a mid-rule action has an empty rule of its
        // own.
        bool isFinal = site.Index == site.Alternative.Elements.Count - 1;
        int positionOfOffsetZero = isFinal ? 1 : site.Index + 1;
        return action.References.Select(found => new NumberedReference(found, found.Offset + positionOfOffsetZero));
    }

    /// <summary>
    /// Returns <c>$text</c> or <c>@$</c> if the final action uses one, and otherwise null. Such an action can only end
    /// a rule that matches the same text as the alternative.
    /// </summary>
    public string? ExtentUsedBy(Alternative alternative) => CodeOf(FinalAction(alternative)) switch
    {
        { TextUses.Count: > 0 } => "$text",
        { } action when action.References.Any(reference => reference is { IsLocation: true, Offset: null }) => "@$",
        _ => null,
    };

    /// <summary>Prints an alternative as it was written, so that it can stand under another left side.</summary>
    /// <param name="replaced">New text for some of its elements, by index.</param>
    public string Print(Alternative alternative, bool keepsPrecedence, Dictionary<int, string>? replaced = null)
    {
        if (alternative.Elements.Count == 0 && (alternative.Modifiers.Count == 0 || !keepsPrecedence)) return "%empty";
        replaced ??= [];
        var edits = new TextEdits(File);
        foreach (KeyValuePair<int, string> pair in replaced)
        {
            edits.Replace(alternative.Elements[pair.Key].Span, pair.Value);
        }

        if (!keepsPrecedence)
        {
            foreach (Alternative part in WithNested(alternative)) RemovePrec(part, edits);
        }

        NumberStaleNames(alternative, replaced, edits);
        return edits.Apply(alternative.Span).Trim();
    }

    private static IEnumerable<Alternative> WithNested(Alternative alternative) =>
        alternative.Elements.SelectMany(AlternativesIn).SelectMany(WithNested).Prepend(alternative);

    private static IEnumerable<Alternative> AlternativesIn(Element element) => element switch
    {
        RepeatElement repeat => AlternativesIn(repeat.Operand),
        GroupElement group => group.Alternatives,
        CallElement call => call.Arguments.SelectMany(argument => argument.Alternatives),
        _ => [],
    };

    /// <summary>
    /// Turns a named reference into a numbered one where the name may be gone: for the left side, and for a replaced
    /// element without a label.
    /// </summary>
    private void NumberStaleNames(Alternative alternative, Dictionary<int, string> replaced, TextEdits edits)
    {
        foreach ((ActionReference reference, int? position) in ActionSite.AllIn(alternative).SelectMany(ReferencesIn))
        {
            if (ReferenceSyntax.Parse(reference.Span) is not { Name: not null } named) continue;
            bool isStale = position is null || LosesName(position.Value - 1);
            if (isStale) edits.Replace(reference.Span, SpellReference(reference.IsLocation, named.Tag?.Text, position));
        }

        bool LosesName(int index) => replaced.ContainsKey(index) && alternative.Elements[index].Label is null;
    }

    private SemanticAction? CodeOf(ActionElement? element) =>
        element?.Block.Code is { } code && _actionsBySpan.TryGetValue(code.Span, out SemanticAction? action) ? action : null;
}
