namespace ParserBuild.Format;

/// <summary>
/// The moves of an NSLR parser, as Core writes them into generated code and Runtime makes them. A move is one integer.
/// From its lowest bit it holds a kind (2 bits), a number of symbols to pop (5 bits), and an operand (24 bits).
/// An exact table has only reductions and plain shifts. The other moves each stand for several of those.
/// </summary>
internal static class NslrMoves
{
    /// <summary>Reduce the rule that is the operand, and run its action.</summary>
    public const int Reduce = 0;

    /// <summary>
    /// Pop, enter the state that is the operand, and use up the lookahead. With nothing to pop, this is a shift.
    /// </summary>
    public const int Take = 1;

    /// <summary>Pop and enter the state that is the operand, leaving the lookahead.</summary>
    public const int Become = 2;

    /// <summary>Pop, and make the nonterminal that is the operand the lookahead. No action runs.</summary>
    public const int Return = 3;

    // No move reduces rule 0, so two of its codes are free to mean a syntax error and acceptance.
    public const int None = 0;
    public const int Accept = 1 << PopShift;

    public const int KindMask = 3;
    public const int PopShift = 2;
    public const int MaxPopped = 31;
    public const int OperandShift = 7;
    public const int OperandLimit = 1 << 24;

    private const int BelowOperand = (1 << OperandShift) - 1;

    public static int Of(int kind, int operand, int popped = 0) =>
        checked(operand * (1 << OperandShift)) | (popped << PopShift) | kind;

    public static int KindOf(int move) => move & KindMask;

    public static int PoppedBy(int move) => (move >> PopShift) & MaxPopped;

    public static int OperandOf(int move) => move >> OperandShift;

    public static int WithOperand(int move, int operand) => Of(move & BelowOperand, operand);
}
