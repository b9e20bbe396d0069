using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Grammars;

/// <summary>Salomon's <c>E # F</c>: no text that is an F is an E. Both are nonterminals.</summary>
/// <param name="Rule">The marked rule <c>E: F</c>, which follows E's own rules.</param>
/// <param name="Span">Where the declaration names F.</param>
internal sealed record Exclusion(Rule Rule, SourceSpan Span)
{
    public Symbol Left => Rule.Left;

    public Symbol Excluded => Rule.Right[0];
}

/// <summary>Salomon's <c>W -/- X</c>: no symbol of <paramref name="Right"/> directly follows one of <paramref name="Left"/>.</summary>
/// <param name="Right">May hold <c>$end</c>. Either side may hold terminals and nonterminals.</param>
internal sealed record Restriction(IReadOnlyList<Symbol> Left, IReadOnlyList<Symbol> Right, SourceSpan Span);
