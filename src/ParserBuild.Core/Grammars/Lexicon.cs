using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Grammars;

/// <summary>What the built-in lexer matches.</summary>
/// <param name="Modes">Their names. The lexer starts in the first.</param>
/// <param name="Rules">Of two matches of one length, the earlier rule wins.</param>
internal sealed record Lexicon(IReadOnlyList<string> Modes, IReadOnlyList<TokenRule> Rules)
{
    /// <summary>The place of <c>%define lex.context parser</c>; null without it.</summary>
    public SourceSpan? Context { get; init; }

    /// <summary>Null without <c>%indent</c>.</summary>
    public Indentation<Symbol>? Indentation { get; init; }

    public IReadOnlyList<Insertion<Symbol>> Insertions { get; init; } = [];

    /// <summary>The tokens that only <c>%indent</c>, <c>%insert</c> or a filter makes, with their conversions.</summary>
    public IReadOnlyList<TokenEffect> Unspelled { get; init; } = [];

    /// <summary>Whether the grammar has an <c>%external</c>.</summary>
    public bool HasExternals { get; init; }

    /// <summary>The first <c>YYPushMode</c> or <c>YYPopMode</c> in the grammar's code; null if there is none.</summary>
    public SourceSpan? ChangeOfModeInCode { get; init; }

    /// <summary>Whether the lexer must know which tokens the parser can take.</summary>
    public bool AsksParser => Context is not null || Insertions.Count > 0;

    /// <summary>Whether a line end in skipped text can make a token.</summary>
    public bool WatchesLines => Indentation is not null || Insertions.Any(insertion => insertion.AtLineEnd);
}

/// <summary>A regex or a literal as the grammar has it.</summary>
/// <param name="Text">With its slashes or quotes.</param>
/// <param name="Value">For a literal, the text that it matches.</param>
internal sealed record PatternSource(SourceSpan Span, string Text, string Value, bool IsLiteral);

/// <summary>One spelling of a token, or of something to skip, in one mode.</summary>
internal sealed record TokenRule(Pattern Pattern, int Mode, PatternSource Written, TokenEffect Effect)
{
    public bool IsLiteral => Written.IsLiteral;

    /// <summary>
    /// Whether it is there only because a rule names the literal. A <c>%token</c> for it, in any mode, would replace
    /// it.
    /// </summary>
    public bool IsImplied { get; init; }

    public SourceSpan Span => Written.Span;

    /// <summary>How a message names what it matches.</summary>
    public string Name => Effect.Token is { } token ? token.DeclaredName : "%skip";
}

/// <summary>What a match does. The automaton need not tell apart rules with equal effects.</summary>
/// <param name="Token">Null to skip the text.</param>
/// <param name="Pops">Whether the lexer leaves its mode, which it does before any push.</param>
/// <param name="Push">The mode to enter.</param>
internal sealed record TokenEffect(Symbol? Token, Conversion? Conversion, bool Pops, int? Push)
{
    public bool ChangesMode => Pops || Push is not null;

    /// <summary>Null without <c>%until</c>.</summary>
    public Delimiters? Delimiters { get; init; }

    /// <summary>
    /// For a soft keyword whose fallback has several conversions, the effect of reading its text as that fallback.
    /// </summary>
    public TokenEffect? AsFallback { get; init; }
}

/// <summary>The two regexes of <c>/opener/ %until /closer/</c>.</summary>
/// <param name="Groups">The names of the opener's groups.</param>
internal sealed record Delimiters(Pattern Opener, Pattern Closer, List<string> Groups);

/// <summary>
/// The code that makes a token's value from its text: an expression, or statements that set <c>$$</c> or return.
/// </summary>
/// <param name="TextUses">Each <c>$text</c>.</param>
/// <param name="ResultUses">Each <c>$$</c>.</param>
/// <param name="LocationUses">Each <c>@$</c>.</param>
internal sealed record Conversion(
    CodeBlock Code,
    IReadOnlyList<SourceSpan> TextUses,
    IReadOnlyList<SourceSpan> ResultUses,
    IReadOnlyList<SourceSpan> LocationUses);
