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

/// <summary>What is known of a symbol while the grammar is read. It becomes a <see cref="Symbol"/> once all can be numbered.</summary>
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

    public bool IsMidRule { get; init; }

    /// <summary>Null unless EBNF or a <c>%rule</c> makes it.</summary>
    public Instance? Instance { get; set; }

    /// <summary>Whether it stands for a literal of a scannerless grammar, or for a part of one.</summary>
    public bool IsSpelling { get; init; }

    public bool IsGenerated => IsSpelling ? Kind == SymbolKind.Nonterminal : Instance is { Template: not UserTemplate } && !IsMidRule;

    public bool IsInline { get; set; }

    /// <summary>Whether an action names its value.</summary>
    public bool IsReferenced { get; set; }

    public int? Code { get; set; }

    public SourceSpan CodeSpan { get; set; }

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

    /// <summary>For a soft keyword, the token that it is where it cannot stand.</summary>
    public SymbolDraft? Fallback { get; set; }

    public bool IsUseful { get; set; }

    /// <summary>A dense number, for passes to index their arrays with.</summary>
    public int Id { get; set; }

    public SourceSpan Span => Definition ?? FirstMention;

    /// <summary>How a message names it.</summary>
    public string Quoted => Literal is null && !IsSpelling && (Instance is null || Identifier is not null) ? $"'{Name}'" : Name;
}

/// <summary>A rule of plain BNF that has no number yet.</summary>
/// <param name="id">Its index in the list of all rules.</param>
internal sealed class RuleDraft(int id, SymbolDraft left, SymbolDraft[] right, SourceSpan span)
{
    public int Id { get; } = id;

    public SymbolDraft Left { get; } = left;

    public SymbolDraft[] Right { get; } = right;

    public SourceSpan Span { get; } = span;

    /// <summary>The symbol after <c>%prec</c>.</summary>
    public SymbolDraft? Prec { get; init; }

    public SemanticAction? Action { get; set; }

    public NamedAction? NamedAction { get; init; }

    /// <summary>For the marked rule of an exclusion, where that is declared.</summary>
    public SourceSpan? Exclusion { get; set; }

    public bool IsExclusion => Exclusion is not null;

    public ValueRecipe? Recipe { get; set; }

    /// <summary>The positions of the lists that are inlined in this rule alone.</summary>
    public List<int>? OpenLists { get; set; }

    /// <summary>For a rule that inlining made, all that it does.</summary>
    public ExpandedAction? Inlined { get; init; }

    public bool IsUseful { get; set; }

    /// <summary>Whether its action names <c>$$</c>.</summary>
    public bool SetsValue => Action?.References.Any(reference => reference is { Offset: null, IsLocation: false }) == true;

    /// <summary>Enters it among the rules of its left side, and the uses of the symbols on its right.</summary>
    public RuleDraft Linked()
    {
        Left.Rules.Add(this);
        foreach (SymbolDraft symbol in Right) symbol.Uses.Add(this);
        return this;
    }

    public ExpandedAction Expand(Operand[] operands) => new(Span, Left.Tag, operands, Action, Recipe);

    public RuleAction? ToAction() =>
        IsExclusion ? null : NamedAction ?? Inlined ?? (Recipe is null ? Action : (RuleAction)Expand(Array.ConvertAll(Right, symbol => new Operand(symbol.Tag))));
}
