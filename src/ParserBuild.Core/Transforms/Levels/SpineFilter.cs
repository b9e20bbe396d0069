using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Transforms.Levels;

/// <summary>
/// Precedence as a filter on parse trees. The left spine of a tree is the chain of rules from its root through each
/// first child, and the right spine is the chain through each last child. The filter forbids rules on these spines.
/// </summary>
internal sealed class SpineFilter
{
    public required GrammarSets Sets { get; init; }

    /// <summary>By terminal, the rules forbidden on the right spine of a phrase that the terminal follows.</summary>
    public required RuleSet[] ForbiddenBefore { get; init; }

    /// <summary>By position in a rule, the rules forbidden on the left spine of the operand there.</summary>
    public required Dictionary<(Rule Rule, int Position), RuleSet> ForbiddenAtOperand { get; init; }

    /// <summary>By symbol, the rules that can lie on its left spine and are forbidden on some left spine.</summary>
    public required RuleSet[] OnLeftSpine { get; init; }

    /// <summary>By symbol, the rules that can lie on its right spine and are forbidden on some right spine.</summary>
    public required RuleSet[] OnRightSpine { get; init; }

    /// <summary>The rules after which <c>%nonassoc</c> makes some terminal an error.</summary>
    public required RuleSet NonAssociative { get; init; }

    /// <summary>
    /// The rules that will be made to read on wherever they can, so that the filter need not see to it.
    /// </summary>
    public required RuleSet Greedy { get; init; }
}
