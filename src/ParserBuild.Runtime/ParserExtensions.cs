using ParserBuild.Runtime.Repair;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime;

/// <summary>Repair, completion and filters for generated parsers. As extensions, they cannot collide with members of yours.</summary>
public static class ParserExtensions
{
    /// <summary>Turns the repair of syntax errors on or off for the parses that follow, and returns the parser.</summary>
    /// <exception cref="NotSupportedException">Repair is turned on, and this is not an LR parser.</exception>
    public static TParser UseRepair<TParser>(this TParser parser, bool repairs = true)
        where TParser : class, IGeneratedParser
    {
        _ = parser ?? throw new ArgumentNullException(nameof(parser));
        if (repairs) RepairGrammar.Require(parser.YYGetLrGrammar(), "Repair");
        parser.YYGetEngine().RepairsErrors = repairs;
        return parser;
    }

    /// <summary>Puts a filter between the built-in lexer and the parser for the texts that follow, and returns the parser.</summary>
    /// <param name="parser">A generated parser.</param>
    /// <param name="filter">
    /// It is called for each text, and gives the tokens for the parser, which asks for each only when it needs it. Null for none.
    /// </param>
    public static TParser UseFilter<TParser, TKind>(
        this IGeneratedParser<TParser, TKind> parser, Func<Lexer<TKind>, IEnumerable<Token<TKind>>>? filter)
        where TKind : struct, Enum
    {
        _ = parser ?? throw new ArgumentNullException(nameof(parser));
        parser.YYGetEngine().Filter = filter;
        return (TParser)parser;
    }

    /// <summary>Finds what can come at an offset of a text. Errors before that offset are repaired first. No action runs.</summary>
    /// <exception cref="NotSupportedException">This is not an LR parser, or it has no built-in lexer, or has a filter.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Completion Complete(
        this IGeneratedParser parser, string text, int offset, CancellationToken cancellationToken = default)
    {
        _ = parser ?? throw new ArgumentNullException(nameof(parser));
        return Completer.Complete(parser.YYGetLrGrammar(), parser.YYGetEngine(), text, offset, cancellationToken);
    }
}
