using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Errors;

/// <summary>Locates a syntax error of an NSLR parser that reads tokens.</summary>
internal static class TokenErrors
{
    /// <summary>
    /// Finds the first token that no sentence can go on with, and what could have stood there. The
    /// parser may have read past that token before it failed.
    /// </summary>
    /// <param name="grammar">The parser's rules.</param>
    /// <param name="stack">The stack as it was when the last token was read.</param>
    /// <param name="tokens">The tokens up to that one.</param>
    /// <param name="canShift">Whether the table would take a terminal in place of that token.</param>
    public static (int Terminal, Location Place, Expectation Expected) Describe(
        TwoStackGrammar grammar, List<PlacedSymbol> stack, RecentTokens tokens, Func<int, bool> canShift)
    {
        var chart = new PrefixChart(grammar, stack);
        int wrong = chart.Scanned < stack.Count ? stack[chart.Scanned].Start : tokens.Last;
        ErrorGrammar errors = grammar.Symbols.Errors;
        if (!tokens.Holds(wrong)) return (tokens[tokens.Last].Terminal, tokens[tokens.Last].Place, Expect(new List<int>()));

        // A phrase may have no place although its first tokens have.
        while (wrong != tokens.Last && chart.Scan(tokens[wrong].Terminal)) wrong++;

        // For the last token the table can be asked too, and it knows of precedence and restrictions.
        IEnumerable<int> expected = NextTerminals(chart);
        if (wrong == tokens.Last) expected = expected.Where(canShift);
        return (tokens[wrong].Terminal, tokens[wrong].Place, Expect(expected.ToList()));

        Expectation Expect(List<int> terminals) =>
            new Expectation(errors.TerminalNames, errors, terminals, errors.Phrases.Where(each => chart.Awaits(each.Symbol)).ToList())
                .Only(terminals);
    }

    /// <summary>The terminals that could come next, in the order of their numbers but with the end of input last.</summary>
    private static IEnumerable<int> NextTerminals(PrefixChart chart)
    {
        var terminals = new HashSet<int>(chart.NextTerminals().Select(next => next.Terminal));
        if (chart.IsComplete) terminals.Add(Terminals.End);
        return terminals.OrderBy(terminal => terminal == Terminals.End ? int.MaxValue : terminal);
    }
}
