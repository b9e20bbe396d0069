using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Expansion;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Binding;

internal enum SymbolKind
{
    /// <summary>Mentioned, but so far neither declared nor given a rule.</summary>
    Unknown,
    Terminal,
    Nonterminal,
}

/// <summary>
/// What is known of a symbol while the grammar is read. It becomes a <see cref="Symbol"/> once all can be numbered.
/// </summary>
internal sealed class SymbolDraft(string name, SymbolKind kind, SourceSpan firstMention)
{
    /// <summary>The name without regard to an alias.</summary>
    public string Name { get; set; } = name;

    public SymbolKind Kind { get; set; } = kind;

    public string? Identifier { get; set; }

    /// <summary>The character or string that it is, if it has no identifier.</summary>
    public Token? Literal { get; init; }

    public Token? Alias { get; set; }

    public string? Description { get; set; }

    public bool IsBuiltIn { get; init; }

    public bool IsErrorToken => IsBuiltIn && Name == "error";

    public bool IsMidRule { get; init; }

    /// <summary>Null unless EBNF or a <c>%rule</c> makes it.</summary>
    public Instance? Instance { get; set; }

    /// <summary>Whether it stands for a literal of a scannerless grammar, or for a part of one.</summary>
    public bool IsSpelling { get; init; }

    /// <inheritdoc cref="Symbol.IsGenerated"/>
    public bool IsGenerated =>
        IsSpelling ? Kind == SymbolKind.Nonterminal : Instance is { Template: not UserTemplate } && !IsMidRule;

    public bool IsInline { get; set; }

    /// <summary>Whether an action names its value.</summary>
    public bool IsReferenced { get; set; }

    public int? Code { get; set; }

    /// <summary>Where its code is given.</summary>
    public SourceSpan CodeSpan { get; set; } = firstMention;

    public Precedence Precedence { get; set; }

    public Tag? Tag { get; set; }

    public SourceSpan FirstMention { get; set; } = firstMention;

    /// <summary>Its first <c>%token</c>, or the left side of its first rule.</summary>
    public SourceSpan? Definition { get; set; }

    /// <summary>The offset at which its alias is first mentioned.</summary>
    public int AliasPosition { get; set; } = int.MaxValue;

    /// <summary>The offset of its first <c>%nterm</c>, which may come after its rules.</summary>
    public int? NtermPosition { get; set; }

    public List<RuleDraft> Rules { get; } = [];

    /// <summary>The rules that have it on their right side, once for each time.</summary>
    public List<RuleDraft> Uses { get; } = [];

    /// <summary>Its first place on a right side.</summary>
    public SourceSpan? FirstUse { get; set; }

    /// <summary>For an undefined symbol, the one that was probably meant.</summary>
    public SymbolDraft? Meant { get; set; }

    /// <summary>For a soft keyword, the token that it is read as where the parser cannot take the keyword.</summary>
    public SymbolDraft? Fallback { get; set; }

    public bool IsUseful { get; set; }

    /// <summary>A dense number, for passes to index their arrays with.</summary>
    public int Id { get; set; }

    public SourceSpan Span => Definition ?? FirstMention;

    /// <summary>
    /// How a message names it: an identifier in quotes, and a literal or an expression of EBNF as it is.
    /// </summary>
    public string Quoted => IsShownAsItIs ? Name : $"'{Name}'";

    private bool IsShownAsItIs => Literal is not null || IsSpelling || (Instance is not null && Identifier is null);
}
