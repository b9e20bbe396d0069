using ParserBuild.Runtime.Repair;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime;

/// <summary>Repair and completion for generated parsers. As extensions, they cannot collide with members of yours.</summary>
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

    /// <summary>Finds what can come at an offset of a text. Errors before that offset are repaired first. No action runs.</summary>
    /// <exception cref="NotSupportedException">This is not an LR parser, or it has no built-in lexer.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Completion Complete(
        this IGeneratedParser parser, string text, int offset, CancellationToken cancellationToken = default)
    {
        _ = parser ?? throw new ArgumentNullException(nameof(parser));
        return Completer.Complete(parser.YYGetLrGrammar(), parser.YYGetEngine(), text, offset, cancellationToken);
    }
}
