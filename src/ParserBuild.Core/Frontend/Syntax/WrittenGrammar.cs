using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;

namespace ParserBuild.Core.Frontend.Syntax;

/// <summary>A grammar file as it is written: no name is resolved and nothing is numbered. Lists are in the order of the file.</summary>
internal sealed class WrittenGrammar
{
    public List<SymbolDeclaration> Declarations { get; } = [];

    public List<Setting> Settings { get; } = [];

    public List<WrittenRule> Rules { get; } = [];

    public List<WrittenTemplate> Templates { get; } = [];

    public List<NamedPattern> Patterns { get; } = [];

    public List<Skip> Skips { get; } = [];

    public List<WrittenExclusion> Exclusions { get; } = [];

    public List<WrittenRestriction> Restrictions { get; } = [];

    /// <summary>From <c>%describe</c>.</summary>
    public List<(Token Name, Token Text)> Descriptions { get; } = [];

    /// <summary>The name after each <c>%mode</c>.</summary>
    public List<Token> Modes { get; } = [];

    /// <summary>Whether the grammar asks for the built-in lexer.</summary>
    public bool HasLexer =>
        Patterns.Count + Skips.Count + Modes.Count > 0 || Declarations.Exists(declaration => declaration.Symbols.Any(symbol => symbol.Spellings.Count > 0));

    /// <summary>The directive, if it is there.</summary>
    public Token? Scannerless => Settings.Find(setting => setting.Directive.Value == "%scannerless")?.Directive;

    /// <summary>Whether a regex stands in a rule, or in a list of symbols.</summary>
    public bool HasRegexAsSymbol { get; set; }

    public IEnumerable<WrittenRule> AllRules => Rules.Concat(Templates.Select(template => template.Rule));

    /// <summary>The first <c>%%</c>; null if it is missing.</summary>
    public SourceSpan? Separator { get; set; }

    public CodeBlock? Epilogue { get; set; }

    /// <summary>The names that error recovery passed over. They may well have been defined there.</summary>
    public HashSet<string> SkippedNames { get; } = [];

    /// <summary>Each name and literal that stands for a symbol, but for the left sides of rules.</summary>
    public IEnumerable<Token> Words() => AllRules.SelectMany(rule => rule.Alternatives).SelectMany(alternative => alternative.Words())
        .Concat(Declarations.SelectMany(declaration => declaration.Symbols).Select(symbol => symbol.Name))
        .Concat(Exclusions.SelectMany(exclusion => exclusion.Excluded))
        .Concat(Restrictions.SelectMany(restriction => restriction.Left.Concat(restriction.Right)));
}

/// <summary>A directive that lists symbols: <c>%token</c>, <c>%type</c>, <c>%left</c>, <c>%start</c> and the like.</summary>
/// <param name="Mode">The name of the <c>%mode</c> around it.</param>
internal sealed record SymbolDeclaration(Token Directive, IReadOnlyList<DeclaredSymbol> Symbols, Token? Mode);

/// <summary><c>&lt;tag&gt; NAME 300 "alias"</c>, where the tag is the last one before the name.</summary>
internal sealed record DeclaredSymbol(Token Name, Token? Tag, Token? Number, Token? Alias, IReadOnlyList<Spelling> Spellings);

/// <summary><c>/regex/ { conversion } %pop %push Mode</c>.</summary>
/// <param name="Text">A regex or a literal; null where the token is spelled by its alias or in another declaration.</param>
internal sealed record Spelling(Token? Text, Token? Conversion = null, bool Pops = false, Token? Push = null);

/// <param name="Mode">The name of the <c>%mode</c> around it.</param>
internal sealed record Skip(Spelling Spelling, Token? Mode);

internal sealed record NamedPattern(Token Name, Token Regex);

/// <summary><c>%exclude E : F G</c>.</summary>
internal sealed record WrittenExclusion(Token Left, IReadOnlyList<Token> Excluded);

/// <summary><c>%restrict A B -/- C D</c>.</summary>
internal sealed record WrittenRestriction(SourceSpan Span, IReadOnlyList<Token> Left, IReadOnlyList<Token> Right);

/// <summary>Any other directive. A prologue has the directive <c>%{</c>, and a directive with several blocks gives a setting for each.</summary>
/// <param name="Key">The variable of <c>%define</c>, or the qualifier of <c>%code</c>.</param>
internal sealed record Setting(Token Directive, Token? Key, Token? Value);

/// <summary>A left side with its alternatives.</summary>
internal sealed record WrittenRule(Token Left, Token? Label, List<Alternative> Alternatives);

/// <summary>A <c>%rule</c>.</summary>
internal sealed record WrittenTemplate(WrittenRule Rule, IReadOnlyList<Token> Parameters, Token? Tag, bool IsInline);

/// <param name="Span">Its text; where it has none, the <c>:</c> or <c>|</c> before it.</param>
/// <param name="Elements">Its symbols and actions, the final action included.</param>
/// <param name="Modifiers"><c>%prec</c>, <c>%empty</c> and the other directives in it.</param>
internal sealed record Alternative(SourceSpan Span, IReadOnlyList<Element> Elements, IReadOnlyList<Setting> Modifiers)
{
    /// <summary>The names and literals in it, at any depth.</summary>
    public IEnumerable<Token> Words() =>
        Elements.SelectMany(WordsOf).Concat(Modifiers.Where(modifier => modifier.Directive.Value == "%prec").Select(modifier => modifier.Value!));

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

internal sealed record GroupElement(SourceSpan Span, IReadOnlyList<Alternative> Alternatives, Token? Tag = null) : Element(Span, null);

/// <param name="Arguments">Each is a group that needs no parentheses of its own.</param>
internal sealed record CallElement(SourceSpan Span, Token Name, IReadOnlyList<GroupElement> Arguments) : Element(Span, null);

/// <param name="Block">A token of code, or a predicate.</param>
internal sealed record ActionElement(Token Block, Token? Tag, Token? Label) : Element(Block.Span, Label);
