using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Errors;

namespace ParserBuild.Runtime.Repair;

/// <summary>
/// How unlikely each kind of edit is to undo what someone did by mistake. These numbers only settle ties between repairs
/// that cost the same and get equally far.
/// </summary>
internal static class Penalties
{
    /// <summary>A misspelt keyword, a token that lacks its end, or an edit that the indentation points to.</summary>
    public const int PlainMistake = -20;

    /// <summary>Added for an edit before the token at which the error shows.</summary>
    public const int Earlier = 3;

    /// <summary>Added for a first token that the input has not used so far, so that a lost 'local' is not taken for 'goto'.</summary>
    public const int UnusedBeginning = 1;

    private const int InvalidOrRepeatedToken = 2;
    private const int MissingKeywordOfLine = 3;
    private const int MissingCloser = 4;
    private const int WrongBracket = 4;
    private const int MissingLink = 6;
    private const int MissingOperator = 7;
    private const int ExtraFixedToken = 8;
    private const int MissingBeginning = 10;
    private const int ExtraBeginning = 11;
    private const int ExtraValue = 14;

    // With Earlier, this makes `1 +` lack an operand, and not have an operator too many.
    private const int ExtraTokenThatFits = 17;
    private const int MissingValue = 18;
    private const int MissingKeywordAsName = 19;

    // Added to the penalty for the token that is put in.
    private const int Replacement = 12;

    /// <param name="grammar">The rules.</param>
    /// <param name="ready">The stack onto which the terminal is shifted.</param>
    /// <param name="terminal">The missing token.</param>
    /// <param name="beginsLine">Whether the token after it begins a line.</param>
    public static int OfInserting(RepairGrammar grammar, Frame ready, int terminal, bool beginsLine)
    {
        if (grammar.NeedsValue(terminal)) return MissingValue;
        TerminalRole role = grammar.Roles[terminal];
        bool beginsPhrase = grammar.BeginsChoiceOn(ready, terminal);
        if (beginsPhrase && grammar.Roles.IsUsableAsName(terminal) && !beginsLine) return MissingKeywordAsName;
        if (role is TerminalRole.Closer or TerminalRole.Separator) return MissingCloser;
        if (!beginsPhrase) return role == TerminalRole.Link ? MissingLink : MissingOperator;
        return beginsLine && role == TerminalRole.Other && grammar.IsKeyword(terminal) ? MissingKeywordOfLine : MissingBeginning;
    }

    /// <param name="grammar">The rules.</param>
    /// <param name="terminal">The extra token.</param>
    /// <param name="previous">The token before it.</param>
    /// <param name="fits">Whether the parser had shifted it.</param>
    public static int OfDeleting(RepairGrammar grammar, int terminal, int previous, bool fits)
    {
        if (terminal <= Terminals.Undefined) return InvalidOrRepeatedToken;
        TerminalRole role = grammar.Roles[terminal];
        if (fits && role != TerminalRole.Separator) return ExtraTokenThatFits;
        if (grammar.NeedsValue(terminal)) return ExtraValue;
        if (terminal == previous && role != TerminalRole.Closer) return InvalidOrRepeatedToken;
        return grammar.BeginsChoice(terminal) && grammar.IsKeyword(terminal) ? ExtraBeginning : ExtraFixedToken;
    }

    public static int OfReplacing(RepairGrammar grammar, Frame ready, int old, int terminal)
    {
        bool isBracketForBracket = grammar.Roles.IsClosingBracket(old) && grammar.Roles.IsClosingBracket(terminal);
        return isBracketForBracket ? WrongBracket : Replacement + OfInserting(grammar, ready, terminal, beginsLine: false);
    }
}
