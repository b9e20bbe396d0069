using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Soap;

/// <summary>What later stages need to know about a grammar from a <c>.soap</c> file.</summary>
internal sealed class SoapNotation : Notation
{
    public static SoapNotation Instance { get; } = new();

    public override string Name => "Salomon's notation";

    // The grammars of the thesis must give the states and the figures that it prints.
    public override bool NeedsThesisTables => true;

    public override string PlaceForDeclarations => "after the rules";

    public override string Write(Symbol left, IEnumerable<Symbol> excluded) => $"{left} # {string.Join(" | ", excluded)}";

    public override string Write(Restriction restriction) => restriction.Sides;
}
