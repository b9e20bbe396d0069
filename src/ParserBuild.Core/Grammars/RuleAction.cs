using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Grammars;

/// <summary>
/// What happens when a rule is reduced. It turns the values of the rule's right side into that of its left.
/// </summary>
internal abstract record RuleAction
{
    public abstract bool UsesLocations { get; }
}

/// <summary>
/// The action of a rule that EBNF made, or into which rules were inlined. It is a tree whose leaves are, in order, the
/// symbols of the right side, and it runs from the leaves up.
/// </summary>
/// <param name="Span">The alternative as it was written.</param>
/// <param name="Operands">
/// The right side of that alternative, which the offsets in the code and the recipe count.
/// </param>
/// <param name="Recipe">
/// Makes the value, after the code has run. Null where that is left to the code, or to <c>$$ = $1</c>.
/// </param>
internal sealed record ExpandedAction(
    SourceSpan Span, Tag? Result, IReadOnlyList<Operand> Operands, SemanticAction? Code, ValueRecipe? Recipe) : RuleAction
{
    public override bool UsesLocations { get; } =
        Code?.UsesLocations == true || Operands.Any(operand => operand.Inlined?.UsesLocations == true);
}

/// <summary>
/// An action that is only a name. It calls a partial method with the text that the rule matched. Rule 0 may have one,
/// which runs on acceptance.
/// </summary>
internal sealed record NamedAction(string Name) : RuleAction
{
    public override bool UsesLocations => true;
}

/// <summary>One position on the right side of an <see cref="ExpandedAction"/>.</summary>
/// <param name="Inlined">The action of the rule that was inlined here; null for a symbol that is on the stack.</param>
internal sealed record Operand(Tag? Tag, ExpandedAction? Inlined = null);

/// <summary>A value that the generator makes from some operands, with no code of the user's.</summary>
internal sealed record ValueRecipe(ValueOperation Operation, params int[] Operands);

internal enum ValueOperation
{
    /// <summary>The one operand, a tuple of several, or without operands the default: null, false or 0.</summary>
    Take,

    /// <summary>The value of an option that is present, and whose item has no value.</summary>
    True,

    /// <summary>The count after the first item of a list whose items have no value.</summary>
    One,

    /// <summary>Adds 1 to the first symbol's value.</summary>
    Increment,

    /// <summary>A list of the operands.</summary>
    NewList,

    /// <summary>Adds the operand to the first symbol's list.</summary>
    Append,
}
