using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Frontend.Outline;

/// <summary>Something in a grammar that has a name, with all the places where it is mentioned.</summary>
internal sealed class OutlineSymbol(string name, OutlineKind kind)
{
    /// <summary>Its identifier, or the literal that it is.</summary>
    public string Name { get; } = name;

    public OutlineKind Kind { get; set; } = kind;

    /// <summary>
    /// Whether it exists without a definition, as <c>error</c>, <c>INITIAL</c> and the library's rules do.
    /// </summary>
    public bool IsBuiltIn { get; init; }

    /// <summary>The first tag that is declared for it, without the angle brackets.</summary>
    public string? Tag { get; set; }

    /// <summary>The string that also stands for a token, with its quotes.</summary>
    public string? Alias { get; set; }

    /// <summary>
    /// Its name in each <c>%token</c>, on each left side, or after <c>%pattern</c> or <c>%mode</c>, in the order of the
    /// file. A token that only a line of precedence declares is defined there.
    /// </summary>
    public List<SourceSpan> Definitions { get; } = [];

    /// <summary>All its other mentions, in the order of the file.</summary>
    public List<OutlineUse> Uses { get; } = [];
}

internal enum OutlineKind
{
    /// <summary>A name that stands where a symbol should, but that nothing defines.</summary>
    Undefined,
    Token,
    Nonterminal,
    ParameterizedRule,

    /// <summary>A parameter of one <c>%rule</c>.</summary>
    Parameter,
    Pattern,
    Mode,
}

/// <summary>A place that mentions a symbol without defining it.</summary>
/// <param name="Span">
/// The name, alias, literal or label alone, without a <c>$</c>, brackets or braces around it.
/// </param>
internal readonly record struct OutlineUse(SourceSpan Span, UseKind Kind);

internal enum UseKind
{
    /// <summary>In a declaration, such as <c>%type</c>, <c>%left</c>, <c>%exclude</c> or <c>%push</c>.</summary>
    Declaration,
    RightSide,

    /// <summary>After <c>%prec</c>.</summary>
    Precedence,

    /// <summary>As <c>{name}</c> in a regex.</summary>
    Regex,

    /// <summary>By its own name in an action, as in <c>$expr</c> or <c>@expr</c>.</summary>
    Action,

    /// <summary>By a label: both the <c>[left]</c> after the symbol, and each <c>$left</c> in an action.</summary>
    Label,

    /// <summary>By its position in an action, as in <c>$1</c> or <c>$$</c>. The span is the whole reference.</summary>
    Position,

    /// <summary>In text that could not be parsed.</summary>
    Skipped,
}

/// <summary>A left side with all its alternatives.</summary>
/// <param name="Span">From its name, or from <c>%rule</c>, to its semicolon or the end of its last alternative.</param>
internal sealed record OutlineRule(OutlineSymbol Left, SourceSpan Span);
