using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Transforms;

/// <summary>
/// A terminal, a nonterminal or a marker: exactly one of the three is set. A matched terminal pushes its value, and a
/// marker reduces a rule of the original grammar. So at each marker, the value stack is the same as an LR parser's at
/// that reduction.
/// </summary>
internal readonly record struct LlSymbol(Symbol? Terminal, LlNonterminal? Nonterminal, Rule? Marker)
{
    public static LlSymbol Of(Symbol terminal) => new(terminal, null, null);

    public static LlSymbol Of(LlNonterminal nonterminal) => new(null, nonterminal, null);

    public static LlSymbol Of(Rule marker) => new(null, null, marker);

    /// <summary>The symbol's name. A marker is shown as its rule's number in braces.</summary>
    public override string ToString() =>
        Terminal?.Name ?? Nonterminal?.Name ?? FormattableString.Invariant($"{{{Marker?.Index}}}");
}
