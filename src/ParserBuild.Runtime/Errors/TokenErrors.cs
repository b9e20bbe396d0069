using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Errors;

/// <summary>Finds the first token that no sentence can go on with, after a two-stack parser has failed on it or on a later one.</summary>
internal static class TokenErrors
{
    /// <param name="grammar">The parser's rules.</param>
    /// <param name="stack">As it was when the last token was read.</param>
    /// <param name="tokens">They end with that token.</param>
    /// <param name="canShift">Whether the table would take a terminal in place of that token.</param>
    public static (int Terminal, Location Place, List<string> Expected) Describe(TwoStackGrammar grammar, List<PlacedSymbol> stack, RecentTokens tokens, Func<int, bool> canShift)
    {
        var chart = new PrefixChart(grammar, stack);
        int number = chart.Scanned < stack.Count ? stack[chart.Scanned].Start : tokens.Last;
        if (!tokens.Holds(number)) return (tokens[tokens.Last].Terminal, tokens[tokens.Last].Place, new List<string>());
        while (number != tokens.Last && chart.Scan(tokens[number].Terminal)) number++;

        // The end of input comes last.
        IEnumerable<int> expected = chart.Next.Select(next => next.Terminal).Concat(chart.IsComplete ? new[] { Terminals.End } : Array.Empty<int>())
            .Distinct().OrderBy(terminal => terminal == Terminals.End ? int.MaxValue : terminal)
            .Where(terminal => number != tokens.Last || canShift(terminal));
        return (tokens[number].Terminal, tokens[number].Place, expected.Select(terminal => grammar.Symbols.Terminals[terminal].InMessages).ToList());
    }
}
