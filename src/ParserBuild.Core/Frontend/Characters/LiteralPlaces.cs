using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Characters;

/// <summary>
/// Numbers the places in rules by what comes before them. Alternatives that begin alike must share a class, or the parser would
/// have to choose between them there. Other places must not: the digits before a point would get the lookaheads of those after it.
/// </summary>
internal sealed class LiteralPlaces
{
    private readonly Dictionary<(int Place, string Word), int> _next = [];
    private readonly Dictionary<int, int> _byOffset = [];

    public LiteralPlaces(WrittenGrammar written)
    {
        foreach (WrittenRule rule in written.AllRules) Walk(rule.Alternatives, 0);
    }

    public int Of(Token literal) => _byOffset[literal.Span.Start];

    /// <summary>Returns the place after the last alternative.</summary>
    private int Walk(IEnumerable<Alternative> alternatives, int place) =>
        alternatives.Select(alternative => alternative.Elements.Aggregate(place, Walk)).ToList().DefaultIfEmpty(place).Last();

    private int Walk(int place, Element element)
    {
        if (element is SymbolElement symbol) _byOffset[symbol.Span.Start] = place;
        return element switch
        {
            SymbolElement named => After(place, named.Name.Text),
            RepeatElement repeat => Walk(place, repeat.Operand),
            GroupElement group => Walk(group.Alternatives, place),
            CallElement call => call.Arguments.Aggregate(place, Walk),
            _ => place,
        };
    }

    private int After(int place, string word) => _next.TryGetValue((place, word), out int next) ? next : _next[(place, word)] = _next.Count + 1;
}
