using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Trees;

/// <summary>What the rows of a grammar's trees can be. The kinds count its rules, then three that recovery makes, then its terminals.</summary>
internal sealed class RowKinds
{
    private const string TextKind = "$text";

    /// <param name="symbols">The grammar.</param>
    /// <param name="terminalCount">The number of its terminals.</param>
    /// <param name="passesThrough">By rule, whether its one symbol takes its place; null if none does.</param>
    /// <param name="joinsCharacters">Whether the tokens are characters, of which each run within a rule becomes one leaf.</param>
    public RowKinds(ITreeTables symbols, int terminalCount, bool[]? passesThrough, bool joinsCharacters)
    {
        RuleCount = symbols.RuleCount;
        TerminalCount = terminalCount;
        JoinsCharacters = joinsCharacters;
        PassesThrough = passesThrough ?? new bool[RuleCount];
        Names = new string[FirstToken + terminalCount];
        IsVisible = new bool[Names.Length];
        Lengths = new int[RuleCount];
        for (int rule = 0; rule < RuleCount; rule++)
        {
            Names[rule] = symbols.KindOfNonterminal(symbols.LeftOf(rule));
            IsVisible[rule] = Names[rule].Length > 0 && !PassesThrough[rule];
            Lengths[rule] = symbols.LengthOf(rule);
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

    public bool[] PassesThrough { get; }

    /// <summary>By rule.</summary>
    public int[] Lengths { get; }

    /// <summary>The lowest bit of a head that lies above the kind.</summary>
    public int NumberShift { get; }

    public bool IsError(int kind) => kind == ErrorSymbol || kind == ErrorExtra;
}
