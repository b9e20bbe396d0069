using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Grammars;

/// <summary>One alternative of a nonterminal. Rules are compared by identity.</summary>
internal sealed class Rule
{
    /// <summary>The number in the listing. Rule 0 is <c>$accept: start $end</c>.</summary>
    public required int Index { get; init; }

    public required Symbol Left { get; init; }

    public required Symbol[] Right { get; init; }

    /// <summary>
    /// The symbol that gives the rule its precedence: the one after <c>%prec</c>, or else the last terminal. A
    /// scannerless grammar takes the last symbol that has a level.
    /// </summary>
    public Symbol? PrecedenceSymbol { get; init; }

    public bool HasExplicitPrecedence { get; init; }

    /// <summary>
    /// Whether it is the marked rule <c>E: F</c> of an exclusion, which takes part in closures and in the grammar's
    /// sets, but never reduces.
    /// </summary>
    public bool IsExclusion { get; init; }

    public RuleAction? Action { get; init; }

    /// <summary>The code that the user wrote at its end; null for none.</summary>
    public SemanticAction? Code => Action as SemanticAction ?? (Action as ExpandedAction)?.Code;

    /// <summary>The alternative in the file; for the rule of a mid-rule action, the action.</summary>
    public SourceSpan Span { get; init; }

    public Precedence Precedence => PrecedenceSymbol?.Precedence ?? default;

    public override string ToString() =>
        $"{Left.Name}: {(Right.Length == 0 ? "%empty" : string.Join(" ", Right.Select(symbol => symbol.Name)))}";
}
