using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>
/// A terminal, a nonterminal or a marker: exactly one of the three is set. A matched terminal pushes its value, and a marker
/// reduces a rule of the original grammar, so the value stack is at each marker what an LR parser's is at that reduction.
/// </summary>
internal readonly record struct LlSymbol(Symbol? Terminal, LlNonterminal? Nonterminal, Rule? Marker)
{
    public static LlSymbol Of(Symbol terminal) => new(terminal, null, null);

    public static LlSymbol Of(LlNonterminal nonterminal) => new(null, nonterminal, null);

    public static LlSymbol Of(Rule marker) => new(null, null, marker);

    /// <summary>A marker is its rule's number in braces.</summary>
    public override string ToString() => Terminal?.Name ?? Nonterminal?.Name ?? FormattableString.Invariant($"{{{Marker?.Index}}}");
}
