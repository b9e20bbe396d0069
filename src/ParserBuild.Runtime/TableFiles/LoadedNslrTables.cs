using System.Runtime.CompilerServices;
using ParserBuild.Format;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>The two-stack table of a table file. The loop checks each pop under an exact table, and the tree's builder limits the reductions.</summary>
internal readonly struct LoadedNslrTables : ITwoStackTables
{
    // In the file, 0 is no move and 1 accepts. Then come the shifts, and then the reductions.
    private const int FirstShift = 2;

    private readonly LoadedMatrix _moves;
    private readonly (int Left, int Length)[] _rules;

    public LoadedNslrTables(SectionReader section, TwoStackGrammar grammar, int maxDenseCells)
    {
        LoadedGrammar symbols = grammar.Symbols;
        int terminals = symbols.Terminals.Length;
        Grammar = grammar;
        TerminalCount = terminals;
        ReadsCharacters = grammar.Characters is not null;
        _rules = Enumerable.Range(0, symbols.RuleCount).Select(rule => (terminals + symbols.LeftOf(rule), symbols.LengthOf(rule))).ToArray();
        section.Require(symbols.RuleCount < NslrMoves.OperandLimit && symbols.LengthOf(0) > 0, "rule 0 is empty, or there are too many rules");
        section.Require(!ReadsCharacters || Array.TrueForAll(symbols.Terminals, terminal => terminal.Fallback == 0), "a character is a soft keyword");
        StartSymbol = symbols.RightOf(0)[0];
        ReducesStartRule = symbols.LengthOf(0) > 1;

        IsExclusion = new bool[symbols.RuleCount];
        foreach (int rule in section.Many(section.Count(), () => section.Below(symbols.RuleCount))) IsExclusion[rule] = true;

        int states = section.Count(1);
        section.Require(states < NslrMoves.OperandLimit, "there are too many states");
        _moves = new LoadedMatrix(section, states, terminals + symbols.NonterminalCount, (long)FirstShift + states + symbols.RuleCount, value => Decode(value, states), maxDenseCells);
        for (int state = 0; state < states; state++) section.Require(_moves.DefaultOf(state) == NslrMoves.None, "a state has a default");
        foreach ((int[] columns, int[] moves) in _moves.Lists)
        {
            section.Require(!columns.Contains(Terminals.Error) && !(ReadsCharacters && columns.Contains(Terminals.Undefined)), "a state has a move on a token that is none");
            section.Require(Enumerable.Range(0, moves.Length).All(i => moves[i] != NslrMoves.Accept || columns[i] == Terminals.End), "a state accepts before the end");
        }
    }

    public bool[] IsExclusion { get; }

    public int TerminalCount { get; }

    public int StartState => 0;

    public int StartSymbol { get; }

    public bool ReadsCharacters { get; }

    public bool IsExact => true;

    public bool NeedsOffsets => false;

    // Its node is the root only if there is more than one symbol to hold.
    public bool ReducesStartRule { get; }

    public TwoStackGrammar Grammar { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MoveOn(int state, int symbol) => _moves[state, symbol];

    public int LeftOf(int rule) => _rules[rule].Left;

    public int LengthOf(int rule) => _rules[rule].Length;

    public bool NeedsCare(int terminal) => terminal == Terminals.End || (!ReadsCharacters && FallbackOf(terminal) != 0);

    public int FallbackOf(int terminal) => Grammar.Symbols.Terminals[terminal].Fallback;

    private static int Decode(int value, int states) =>
        value == 0 ? NslrMoves.None
        : value < FirstShift ? NslrMoves.Accept
        : value < FirstShift + states ? NslrMoves.Of(NslrMoves.Take, value - FirstShift)
        : NslrMoves.Of(NslrMoves.Reduce, value - FirstShift - states);
}
