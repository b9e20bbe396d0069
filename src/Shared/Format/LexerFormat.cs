namespace ParserBuild.Format;

/// <summary>What stands before a place in the text, as far as <c>\b</c>, <c>^</c> and <c>\A</c> care.</summary>
internal enum Preceding
{
    Other,
    WordCharacter,
    LineFeed,
    Nothing,
}

/// <summary>A step of the program that matches the opener or the closer of a token with <c>%until</c>.</summary>
internal enum StepCode
{
    Accept,

    /// <summary>Reads a character of the set that the operand numbers.</summary>
    Read,

    /// <summary>Tries the next step, and then the step that is the operand.</summary>
    Fork,

    /// <summary>Goes on if a condition holds. The operand numbers a list of conditions, one for each <see cref="Preceding"/>.</summary>
    Assert,

    /// <summary>Notes the offset: the operand is 2g at the start of group g, and 2g + 1 at its end.</summary>
    Mark,

    /// <summary>Reads the text of the group that is the operand.</summary>
    Repeat,

    RepeatInAnyCase,
}

/// <summary>The numbers that the writer of an extended lexer's tables shares with their reader. See docs/tables.md.</summary>
internal static class LexerFormat
{
    public const int KindsOfPreceding = (int)Preceding.Nothing + 1;

    // A condition on the rest of the text is a state of the lookahead automaton. These two are decided.
    public const int Never = 0;
    public const int Always = 1;

    public static IEnumerable<Preceding> Precedings => Enumerable.Range(0, KindsOfPreceding).Select(kind => (Preceding)kind);
}
