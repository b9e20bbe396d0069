using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Errors;
using ParserBuild.Runtime.Trees;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Repair;

/// <summary>Parses a text as far as a caret, with repair, and asks the stack there what can come next.</summary>
internal static class Completer
{
    public static Completion Complete(ErrorGrammar? errors, ParserEngine settings, string text, int offset, CancellationToken cancellation)
    {
        RepairGrammar grammar = RepairGrammar.Require(errors, "Completion").Repair;
        TextLexer lexer = grammar.Errors.Lexer ?? throw new NotSupportedException("Completion needs the built-in lexer.");
        if (settings.Filter is not null) throw new NotSupportedException("Completion reads the text in ways that a filter cannot follow.");
        _ = text ?? throw new ArgumentNullException(nameof(text));
        if (offset < 0 || offset > text.Length) throw new ArgumentOutOfRangeException(nameof(offset), offset, "It must lie in the text.");

        var engine = new LrEngine<TreeSlot> { MaxDepth = settings.MaxDepth, Cancellation = cancellation };
        var input = new TextInput(lexer, text, stop: offset);
        var parser = new RepairingParser(grammar, input, engine, tree: null) { FirstReported = long.MaxValue };
        Configuration end = parser.Run() ?? parser.Walker.Start;

        Location token = end.Last.Place;
        bool isOnToken = token.Start < offset || (token.Start == offset && Words.IsWord(input.TextOf(end.Last)));
        Location span = engine.Locate(text.AsSpan(), isOnToken ? token : new Location(offset, offset, 0, 0, 0, 0));

        Expectation expected = grammar.ExpectationOn(end.Stack, parser.Walker);
        IEnumerable<int> terminals = expected.Tokens.Union(AfterInsertions(lexer, parser.Walker, end));
        if (input.IsStopInComment) (expected, terminals) = (expected.Only(new List<int>()), Array.Empty<int>());

        CompletionToken[] tokens = terminals.Select(terminal => TokenOf(grammar, terminal)).ToArray();
        string[] phrases = expected.Phrases.Select(phrase => phrase.Name).Distinct().ToArray();
        return new Completion(span, tokens, phrases, OpenRules(grammar, end.Stack, Place).ToArray());

        Location Place(Lexeme? first) => first is null ? span.AtStart() : engine.Locate(text.AsSpan(), first.Place);
    }

    /// <summary>The tokens that can come because <c>%insert</c> would put one before them.</summary>
    private static IEnumerable<int> AfterInsertions(TextLexer lexer, StackWalker walker, Configuration parser)
    {
        foreach (Insertion insertion in lexer.Extended?.Insertions ?? Array.Empty<Insertion>())
        {
            Frame? ready = walker.Prepare(parser.Stack, insertion.Terminal);
            if (ready is null || walker.Shift(ready, insertion.Terminal, parser.Last) is not { } stack) continue;
            foreach (int next in insertion.Before.Members.Where(next => walker.CanTake(stack, next))) yield return next;
        }
    }

    private static CompletionToken TokenOf(RepairGrammar grammar, int terminal) =>
        new(grammar.Rules.Symbols.KindOfTerminal(terminal), grammar.Errors.TerminalNames[terminal], grammar.SpellingOf(terminal));

    private static IEnumerable<OpenRule> OpenRules(RepairGrammar grammar, Frame stack, Func<Lexeme?, Location> place)
    {
        RuleSet rules = grammar.Rules;
        int lastOpen = -1;
        foreach ((Item item, Lexeme? first) in Closing.OpenRules(grammar, stack))
        {
            // Rule 0 stands for the start symbol, unless a rule of that symbol has just been given.
            int symbol = item.Rule == 0 ? rules.TerminalCount + grammar.Table.StartSymbol : rules.Lefts[item.Rule];
            string kind = rules.Symbols.KindOfNonterminal(symbol - rules.TerminalCount);
            if (kind.Length > 0 && (item.Rule != 0 || symbol != lastOpen)) yield return new OpenRule(kind, place(first));
            lastOpen = symbol;
        }
    }
}
