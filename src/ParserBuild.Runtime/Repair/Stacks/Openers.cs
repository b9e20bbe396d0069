using ParserBuild.Runtime.Errors;

namespace ParserBuild.Runtime.Repair;

/// <summary>Finds the token that a missing one belongs with: the <c>'('</c> of a <c>')'</c>, the <c>'if'</c> of a <c>'then'</c>.</summary>
internal static class Openers
{
    // In `"function" name body`, where the body holds the "end", the keyword lies just below that rule.
    private const int MaxSymbolsBelowRule = 3;

    /// <summary>Null if the terminal belongs with none.</summary>
    /// <param name="grammar">The rules.</param>
    /// <param name="ready">The stack onto which the terminal is shifted.</param>
    /// <param name="terminal">The missing token.</param>
    public static (Lexeme Opener, bool IsClosed)? Find(RepairGrammar grammar, Frame ready, int terminal)
    {
        Item item = grammar.ItemsOf(ready).FirstBefore(terminal);
        if (item.Dot == 0) return null;

        List<Frame> frames = ready.Downward().Take(item.Dot).ToList();
        if (frames.Find(frame => frame.Symbol == frame.First?.Terminal && grammar.Roles.ArePair(frame.Symbol, terminal)) is { } bracket)
        {
            return (bracket.First!, true);
        }

        int[] right = grammar.Rules.Rights[item.Rule];
        bool endsRule = item.Dot == right.Length - 1;
        bool isCloser = endsRule && (grammar.Roles[terminal] == TerminalRole.Closer || right[0] == terminal);
        bool isKeyword = grammar.IsKeyword(terminal);
        bool isLink = isKeyword && grammar.Roles[terminal] == TerminalRole.Link;
        Lexeme? first = frames.FindLast(frame => frame.First is not null)?.First;
        if (first is null || grammar.NeedsValue(terminal) || !(isCloser || isLink)) return null;
        if (!isKeyword || grammar.IsKeyword(first.Terminal)) return grammar.NeedsValue(first.Terminal) ? null : (first, isCloser);

        IEnumerable<Frame> below = ready.Downward().Skip(item.Dot).Take(isCloser ? MaxSymbolsBelowRule : 0);
        Frame? keyword = below.FirstOrDefault(frame => grammar.Rules.IsTerminal(frame.Symbol) && grammar.IsKeyword(frame.Symbol));
        return keyword is null ? null : (keyword.First!, isCloser);
    }
}
