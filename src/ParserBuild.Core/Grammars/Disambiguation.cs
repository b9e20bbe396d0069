using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Grammars;

/// <summary>
/// An exclusion, <c>E # F</c> in Salomon (1989): no text that is an F is an E. Both are nonterminals.
/// </summary>
/// <param name="Rule">The marked rule <c>E: F</c>, which follows E's own rules.</param>
/// <param name="Span">Where the declaration names F.</param>
internal sealed record Exclusion(Rule Rule, SourceSpan Span)
{
    public Symbol Left => Rule.Left;

    public Symbol Excluded => Rule.Right[0];
}

/// <summary>
/// An adjacency restriction, <c>W -/- X</c> in Salomon (1989): no symbol of <paramref name="Right"/> directly follows
/// one of <paramref name="Left"/>.
/// </summary>
/// <param name="Right">May hold <c>$end</c>. Either side may hold terminals and nonterminals.</param>
internal sealed record Restriction(IReadOnlyList<Symbol> Left, IReadOnlyList<Symbol> Right, SourceSpan Span)
{
    /// <summary>Both sides with the mark between them, as in <c>a b -/- c</c>.</summary>
    public string Sides => $"{string.Join(" ", Left)} -/- {string.Join(" ", Right)}";
}
