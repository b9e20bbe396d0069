using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Syntax;

/// <summary>
/// A grammar file as it is written: no name is resolved and nothing is numbered. Lists are in the order of the file.
/// </summary>
internal sealed class WrittenGrammar(SourceFile file)
{
    public SourceFile File { get; } = file;

    /// <summary>Whether the parser reported an error, so that parts of the grammar may be missing.</summary>
    public bool HasSyntaxErrors { get; set; }

    public List<SymbolDeclaration> Declarations { get; } = [];

    public List<Setting> Settings { get; } = [];

    public List<WrittenRule> Rules { get; } = [];

    public List<WrittenTemplate> Templates { get; } = [];

    public List<NamedPattern> Patterns { get; } = [];

    public List<Skip> Skips { get; } = [];

    public List<WrittenExclusion> Exclusions { get; } = [];

    public List<WrittenRestriction> Restrictions { get; } = [];

    public List<Description> Descriptions { get; } = [];

    /// <summary>The names after each <c>%mode</c>.</summary>
    public List<Token> Modes { get; } = [];

    public List<WrittenIndent> Indents { get; } = [];

    public List<WrittenInsert> Inserts { get; } = [];

    /// <summary>The first <c>YYPushMode</c> or <c>YYPopMode</c> in any code; null if there is none.</summary>
    public SourceSpan? ChangeOfModeInCode { get; set; }

    /// <summary>The variable of <c>%define lex.context parser</c>; null without it.</summary>
    public Token? LexerContext => Settings.FindLast(setting => setting.Key?.Value == "lex.context") is { Value.Value: "parser" } found
        ? found.Key
        : null;

    /// <summary>Whether the grammar asks for the built-in lexer.</summary>
    public bool HasLexer =>
        Patterns.Count + Skips.Count + Modes.Count + Inserts.Count > 0
        || LexerContext is not null
        || Declarations.Exists(line => line.DeclaresUnspelledTokens || line.Symbols.Any(symbol => symbol.Spellings.Count > 0));

    /// <summary>The tokens that <c>%indent</c> and <c>%insert</c> name without declaring them.</summary>
    public IEnumerable<Token> WordsOfLayout =>
        Indents.SelectMany(indent => indent.Brackets).Concat(Inserts.SelectMany(insert => insert.Before.Prepend(insert.Token)));

    /// <summary>The symbols of all the <see cref="Declarations"/>.</summary>
    public IEnumerable<DeclaredSymbol> DeclaredSymbols => Declarations.SelectMany(declaration => declaration.Symbols);

    /// <summary>The <c>%scannerless</c> directive; null if the grammar has none.</summary>
    public Token? Scannerless => Settings.Find(setting => setting.Directive.Value == "%scannerless")?.Directive;

    /// <summary>Whether a regex stands in a rule, or in a list of symbols.</summary>
    public bool HasRegexAsSymbol { get; set; }

    public IEnumerable<WrittenRule> AllRules => Rules.Concat(Templates.Select(template => template.Rule));

    /// <summary>The first <c>%%</c>; null if it is missing.</summary>
    public SourceSpan? Separator { get; set; }

    public CodeBlock? Epilogue { get; set; }

    /// <summary>The names that error recovery passed over. They may well have been defined there.</summary>
    public HashSet<string> SkippedNames { get; } = [];

    /// <summary>The names and literals that error recovery passed over, with their places.</summary>
    public List<Token> SkippedWords { get; } = [];

    /// <summary>Each name, literal and regex that stands for a symbol, except on the left side of a rule.</summary>
    public IEnumerable<Token> Words()
    {
        IEnumerable<Token> inRules = AllRules.SelectMany(rule => rule.Words());
        IEnumerable<Token> declared = DeclaredSymbols.Select(symbol => symbol.Name);
        IEnumerable<Token> excluded = Exclusions.SelectMany(exclusion => exclusion.Excluded);
        IEnumerable<Token> restricted = Restrictions.SelectMany(restriction => restriction.Left.Concat(restriction.Right));
        return inRules.Concat(declared).Concat(excluded).Concat(restricted);
    }
}

/// <summary>
/// A directive that lists symbols: <c>%token</c>, <c>%type</c>, <c>%left</c>, <c>%start</c> and the like.
/// </summary>
/// <param name="Modes">The names after the <c>%mode</c> around it; none outside.</param>
internal sealed record SymbolDeclaration(Token Directive, IReadOnlyList<DeclaredSymbol> Symbols, IReadOnlyList<Token> Modes)
{
    public bool DeclaresTokens => Directive.Value == "%token" || DeclaresUnspelledTokens;

    /// <summary>Whether it declares tokens that no text spells.</summary>
    public bool DeclaresUnspelledTokens => Directive.Value is "%external" or "%indent";

    public bool DeclaresPrecedence => PrecedenceDirectives.Parse(Directive.Value) is not null;

    /// <summary>From the directive through the last symbol and its number, which is all that a line of precedence has.</summary>
    public SourceSpan SpanOfSymbols => Symbols is [.., var last] ? Directive.Span.To((last.Number ?? last.Name).Span) : Directive.Span;
}

/// <summary><c>&lt;tag&gt; NAME 300 "alias"</c>, where the tag is the last one before the name.</summary>
internal sealed record DeclaredSymbol(Token Name, Token? Tag, Token? Number, Token? Alias, IReadOnlyList<Spelling> Spellings);

/// <summary><c>/regex/ %until /closer/ { conversion } %pop %push Mode</c>.</summary>
/// <param name="Text">
/// A regex or a literal; null where the token is spelled by its alias or in another declaration.
/// </param>
internal sealed record Spelling(Token? Text, Token? Conversion = null, bool Pops = false, Token? Push = null, Token? Until = null);

/// <param name="Modes">The names after the <c>%mode</c> around it; none outside.</param>
internal sealed record Skip(Spelling Spelling, IReadOnlyList<Token> Modes);

/// <summary><c>%indent NEWLINE INDENT DEDENT %except '(' ')'</c>. A <see cref="SymbolDeclaration"/> declares its tokens.</summary>
internal sealed record WrittenIndent(Token Directive, Token Newline, Token Indent, Token Dedent, IReadOnlyList<Token> Brackets);

/// <summary><c>%insert ';' %before '}' %newline</c>.</summary>
internal sealed record WrittenInsert(Token Directive, Token Token, IReadOnlyList<Token> Before, bool AtLineEnd);

internal sealed record NamedPattern(Token Name, Token Regex);

/// <summary><c>%describe Name "text"</c>.</summary>
internal sealed record Description(Token Name, Token Text);

/// <summary><c>%exclude E : F G</c>.</summary>
internal sealed record WrittenExclusion(Token Left, IReadOnlyList<Token> Excluded);

/// <summary><c>%restrict A B -/- C D</c>.</summary>
internal sealed record WrittenRestriction(SourceSpan Span, IReadOnlyList<Token> Left, IReadOnlyList<Token> Right);

/// <summary>
/// Any other directive. A prologue has the directive <c>%{</c>, and a directive with several blocks gives a setting for
/// each.
/// </summary>
/// <param name="Key">The variable of <c>%define</c>, or the qualifier of <c>%code</c>.</param>
internal sealed record Setting(Token Directive, Token? Key, Token? Value);
