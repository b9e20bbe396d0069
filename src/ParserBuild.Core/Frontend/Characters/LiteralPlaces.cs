using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Characters;

/// <summary>Numbers the places in rules. Two places have the same number if the same words come before them.</summary>
/// <remarks>
/// Alternatives that begin alike must share the nonterminal for a class, or the parser would have to choose between
/// them at that character. Other places must not share one: in <c>/[0-9]/ '.' /[0-9]/</c>, the digit before the point
/// would get the lookaheads of the digit after it.
/// </remarks>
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
    private int Walk(IEnumerable<Alternative> alternatives, int start)
    {
        int end = start;
        foreach (Alternative alternative in alternatives) end = alternative.Elements.Aggregate(start, Walk);
        return end;
    }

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

    private int After(int place, string word)
    {
        if (_next.TryGetValue((place, word), out int next)) return next;
        _next.Add((place, word), _next.Count + 1);
        return _next.Count;
    }
}
