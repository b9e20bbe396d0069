using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>A rule of plain BNF that has no number yet.</summary>
/// <param name="id">Its index in the list of all rules.</param>
internal sealed class RuleDraft(int id, SymbolDraft left, SymbolDraft[] right, SourceSpan span)
{
    public int Id { get; } = id;

    public SymbolDraft Left { get; } = left;

    public SymbolDraft[] Right { get; } = right;

    public SourceSpan Span { get; } = span;

    /// <summary>The alternative that it was made from. Null for the rules of lists, options and mid-rule actions.</summary>
    public Alternative? Written { get; init; }

    /// <summary>For a rule that inlining made, the rules that it was made from.</summary>
    public InlinedRule? Origin { get; init; }

    /// <summary>The name after <c>%node</c>.</summary>
    public Token? Node { get; set; }

    /// <summary>The symbol after <c>%prec</c>.</summary>
    public SymbolDraft? Prec { get; set; }

    public SemanticAction? Action { get; set; }

    public NamedAction? NamedAction { get; init; }

    /// <summary>For the marked rule of an exclusion, where that is declared.</summary>
    public SourceSpan? Exclusion { get; set; }

    public bool IsExclusion => Exclusion is not null;

    public ValueRecipe? Recipe { get; set; }

    /// <summary>The positions of the lists that are inlined here, though not in every rule that uses them.</summary>
    public List<int>? OpenLists { get; set; }

    /// <summary>For a rule that inlining made, its action with the inlined actions nested in it.</summary>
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

    /// <summary>The action of the finished rule.</summary>
    public RuleAction? ToAction()
    {
        if (IsExclusion) return null;
        if (NamedAction is not null) return NamedAction;
        if (Inlined is not null) return Inlined;
        if (Recipe is null) return Action;
        return Expand(Array.ConvertAll(Right, symbol => new Operand(symbol.Tag)));
    }
}

/// <summary>A rule, with the alternative that is inlined at each of its positions, if any.</summary>
internal sealed record InlinedRule(RuleDraft Rule, InlinedRule?[] Parts);
