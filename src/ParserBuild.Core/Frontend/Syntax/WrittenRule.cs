using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Frontend.Syntax;

/// <summary>A left side with its alternatives.</summary>
/// <param name="Span">From its name, or from <c>%rule</c>, to its semicolon or the end of its last alternative.</param>
internal sealed record WrittenRule(SourceSpan Span, Token Left, Token? Label, List<Alternative> Alternatives)
{
    /// <summary>The names and literals in its alternatives.</summary>
    public IEnumerable<Token> Words() => Alternatives.SelectMany(alternative => alternative.Words());
}

/// <summary>A <c>%rule</c>.</summary>
internal sealed record WrittenTemplate(WrittenRule Rule, IReadOnlyList<Token> Parameters, Token? Tag, bool IsInline);

/// <param name="Span">Its text; where it has none, the <c>:</c> or <c>|</c> before it.</param>
/// <param name="Elements">Its symbols and actions, the final action included.</param>
/// <param name="Modifiers"><c>%prec</c>, <c>%empty</c> and the other directives in it.</param>
internal sealed record Alternative(SourceSpan Span, IReadOnlyList<Element> Elements, IReadOnlyList<Setting> Modifiers)
{
    public bool HasAction => Elements.Any(element => element is ActionElement);

    /// <summary>The names and literals in it, at any depth.</summary>
    public IEnumerable<Token> Words() => Elements.SelectMany(WordsOf).Concat(PrecedenceWords());

    /// <summary>The word after each of its <c>%prec</c> directives.</summary>
    public IEnumerable<Token> PrecedenceWords() =>
        Modifiers.Where(modifier => modifier.Directive.Value == "%prec").Select(modifier => modifier.Value!);

    private static IEnumerable<Token> WordsOf(Element element) => element switch
    {
        SymbolElement symbol => [symbol.Name],
        RepeatElement repeat => WordsOf(repeat.Operand),
        GroupElement group => group.Alternatives.SelectMany(alternative => alternative.Words()),
        CallElement call => call.Arguments.SelectMany(WordsOf).Prepend(call.Name),
        _ => [],
    };
}

/// <summary>What takes a position in an alternative.</summary>
/// <param name="Label">The name in brackets after it.</param>
internal abstract record Element(SourceSpan Span, Token? Label)
{
    /// <summary>How deep operators, groups and calls nest in it.</summary>
    public int Height { get; init; }

    /// <summary>What an action may call it. A label hides the name of its symbol.</summary>
    public string? ReferenceName => Label?.Text ?? this switch
    {
        SymbolElement { Name.Kind: TokenKind.Identifier } symbol => symbol.Name.Text,
        RepeatElement repeat => repeat.Operand.ReferenceName,
        CallElement call => call.Name.Text,
        _ => null,
    };
}

internal sealed record SymbolElement(Token Name, Token? Label) : Element(Name.Span, Label);

/// <summary><c>X?</c>, <c>X*</c> or <c>X+</c>.</summary>
internal sealed record RepeatElement(SourceSpan Span, Element Operand, char Operator) : Element(Span, null);

internal sealed record GroupElement(SourceSpan Span, IReadOnlyList<Alternative> Alternatives, Token? Tag = null)
    : Element(Span, null)
{
    /// <summary>Its element, if it has just one and no action, directive or tag.</summary>
    public Element? SoleElement =>
        Tag is null && Alternatives is [{ Modifiers: [], Elements: [not ActionElement and var element] }] ? element : null;
}

/// <param name="Arguments">Each is a group that needs no parentheses of its own.</param>
internal sealed record CallElement(SourceSpan Span, Token Name, IReadOnlyList<GroupElement> Arguments)
    : Element(Span, null);

/// <param name="Block">A token of code, or a predicate.</param>
internal sealed record ActionElement(Token Block, Token? Tag, Token? Label) : Element(Block.Span, Label);
