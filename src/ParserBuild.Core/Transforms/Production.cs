using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Transforms;

/// <summary>
/// One alternative of a rewritten nonterminal. The word "rule" is kept for the original grammar. Productions are
/// compared by identity.
/// </summary>
internal sealed class Production(LlNonterminal left, LlSymbol[] right)
{
    /// <summary>Its place in <see cref="LlGrammar.Productions"/>.</summary>
    public int Index { get; set; }

    public LlNonterminal Left => left;

    public LlSymbol[] Right => right;

    /// <summary>The nonterminals of its right side.</summary>
    public IEnumerable<LlNonterminal> Calls => right.Select(symbol => symbol.Nonterminal).OfType<LlNonterminal>();

    /// <summary>The rule of the marker that ends it; null if it ends otherwise.</summary>
    public Rule? FinalMarker => right is [.., var last] ? last.Marker : null;

    /// <summary>
    /// Finds the original rule that the production is parsing: that of its first marker, or else the one that its
    /// continuation is parsing. Returns null for a production that only ends a repetition.
    /// </summary>
    public Rule? FindRule()
    {
        HashSet<Production> seen = [];
        Production? current = this;
        while (current is not null && seen.Add(current))
        {
            if (Array.Find(current.Right, symbol => symbol.Marker is not null).Marker is { } rule) return rule;
            LlNonterminal? continuation = current.Calls.FirstOrDefault(called => !called.IsWholePhrase);
            current = continuation?.Productions.FirstOrDefault();
        }

        return null;
    }

    public override string ToString() => $"{Left.Name}: {(Right.Length == 0 ? "%empty" : string.Join(" ", Right))}";
}
