using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Trees;

/// <summary>
/// What the rows of a grammar's trees can be. The kinds count its rules, then three that recovery makes, then its
/// terminals.
/// </summary>
internal sealed class RowKinds
{
    /// <summary>In place of the head of a rule that gets no row, because its one symbol takes its place.</summary>
    public const int NoRow = -1;

    private const string TextKind = "$text";

    /// <param name="symbols">The grammar.</param>
    /// <param name="terminalCount">The number of its terminals.</param>
    /// <param name="passesThrough">By rule, whether its one symbol takes its place; null if none does.</param>
    /// <param name="joinsCharacters">
    /// Whether the tokens are characters, of which each run within a rule becomes one leaf.
    /// </param>
    /// <param name="isTyped">Whether nodes have properties, which are found through the rows of the hidden rules.</param>
    public RowKinds(ITreeTables symbols, int terminalCount, bool[]? passesThrough, bool joinsCharacters, bool isTyped = false)
    {
        RuleCount = symbols.RuleCount;
        TerminalCount = terminalCount;
        JoinsCharacters = joinsCharacters;
        Names = new string[FirstToken + terminalCount];
        IsVisible = new bool[Names.Length];
        Lengths = new int[RuleCount];
        RuleHeads = new int[RuleCount];
        for (int rule = 0; rule < RuleCount; rule++)
        {
            Names[rule] = symbols.KindOfNonterminal(symbols.LeftOf(rule));
            IsVisible[rule] = Names[rule].Length > 0;
            Lengths[rule] = symbols.LengthOf(rule);

            bool isIdle = Lengths[rule] == 1 && !IsVisible[rule] && !isTyped && !joinsCharacters;
            if (isIdle || passesThrough?[rule] == true) RuleHeads[rule] = NoRow;
            else RuleHeads[rule] = HeadOf(rule) | (Lengths[rule] == 0 ? Rows.LeafFlag : 0);
        }

        for (int terminal = 0; terminal < terminalCount; terminal++)
        {
            Names[FirstToken + terminal] = joinsCharacters ? TextKind : symbols.KindOfTerminal(terminal);
        }

        Names[Group] = "";
        Names[ErrorSymbol] = Names[ErrorExtra] = symbols.KindOfTerminal(Terminals.Error);
        for (int kind = ErrorSymbol; kind < IsVisible.Length; kind++) IsVisible[kind] = true;

        NumberShift = Rows.KindShift;
        while (1 << (NumberShift - Rows.KindShift) < Names.Length) NumberShift++;
    }

    public int RuleCount { get; }

    public int TerminalCount { get; }

    /// <summary>A hidden row that only holds others together.</summary>
    public int Group => RuleCount;

    /// <summary>An error node that stands for a symbol of its parent's rule.</summary>
    public int ErrorSymbol => RuleCount + 1;

    /// <summary>An error node that stands between two such symbols.</summary>
    public int ErrorExtra => RuleCount + 2;

    public int FirstToken => RuleCount + 3;

    public bool JoinsCharacters { get; }

    /// <summary>By kind, what <see cref="SyntaxNode.Kind"/> gives.</summary>
    public string[] Names { get; }

    /// <summary>By kind. The children of a row that is not visible take its place.</summary>
    public bool[] IsVisible { get; }

    /// <summary>By rule, the kind and the flags of its rows, or <see cref="NoRow"/>.</summary>
    public int[] RuleHeads { get; }

    /// <summary>By rule.</summary>
    public int[] Lengths { get; }

    /// <summary>The lowest bit of a head that lies above the kind.</summary>
    public int NumberShift { get; }

    public int HeadOf(int kind) => (kind << Rows.KindShift) | (IsVisible[kind] ? 0 : Rows.HiddenFlag);

    /// <summary>-1 for a kind that is no rule.</summary>
    public int RuleOf(int kind) => kind < RuleCount ? kind : -1;

    /// <summary>An error node counts as a token.</summary>
    public bool IsToken(int kind) => kind > Group;

    public bool IsError(int kind) => kind == ErrorSymbol || kind == ErrorExtra;
}
