namespace ParserBuild.Format;

/// <summary>
/// The moves of a two-stack parser, as Core writes them into generated code and Runtime makes them. From the lowest bit, a move
/// is a kind, a number of symbols to pop, and an operand.
/// </summary>
internal static class NslrMoves
{
    /// <summary>Reduce the rule that is the operand, and run its action.</summary>
    public const int Reduce = 0;

    /// <summary>Pop, enter the state that is the operand, and use up the lookahead. With nothing to pop, this is a shift.</summary>
    public const int Take = 1;

    /// <summary>Pop and enter the state that is the operand, leaving the lookahead.</summary>
    public const int Become = 2;

    /// <summary>Pop, and make the nonterminal that is the operand the lookahead. No action runs.</summary>
    public const int Return = 3;

    // Rule 0 is never reduced by a move, which leaves room for these two.
    public const int None = 0;
    public const int Accept = 1 << PopShift;

    public const int KindMask = 3;
    public const int PopShift = 2;
    public const int MaxPopped = 31;
    public const int OperandShift = 7;
    public const int OperandLimit = 1 << 24;

    public static int Of(int kind, int operand, int popped = 0) => checked(operand * (1 << OperandShift)) | (popped << PopShift) | kind;

    public static int WithOperand(int move, int operand) => Of(move & ((1 << OperandShift) - 1), operand);
}

/// <summary>What a nonterminal of a scannerless grammar is to the reader of an error message.</summary>
internal enum SymbolRole
{
    /// <summary>Its parts are named in its place.</summary>
    Phrase,

    /// <summary>It is named as a whole.</summary>
    Token,

    /// <summary>White space and comments.</summary>
    Layout,

    /// <summary>It is named as a whole where it could start, and its parts are named within it.</summary>
    NamedPhrase,
}
