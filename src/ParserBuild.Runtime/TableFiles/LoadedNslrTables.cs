using System.Runtime.CompilerServices;
using ParserBuild.Format;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>
/// The NSLR table of a table file. Loading need not prove that a parse is safe: the loop checks each pop when it runs
/// an exact table, and the tree builder limits the number of reductions.
/// </summary>
internal readonly struct LoadedNslrTables : ITwoStackTables
{
    private readonly LoadedMatrix _moves;
    private readonly (int Left, int Length)[] _rules;

    public LoadedNslrTables(SectionReader section, TwoStackGrammar grammar, int maxDenseCells)
    {
        LoadedGrammar symbols = grammar.Symbols;
        int terminals = symbols.Terminals.Length;
        Grammar = grammar;
        TerminalCount = terminals;
        ReadsCharacters = grammar.Characters is not null;
        _rules = Enumerable.Range(0, symbols.RuleCount)
            .Select(rule => (terminals + symbols.LeftOf(rule), symbols.LengthOf(rule)))
            .ToArray();
        CheckGrammar(section, symbols, ReadsCharacters);
        StartSymbol = symbols.RightOf(0)[0];
        ReducesStartRule = symbols.LengthOf(0) > 1;

        IsExclusion = new bool[symbols.RuleCount];
        int[] exclusions = section.Many(section.Count(), () => section.Below(symbols.RuleCount));
        foreach (int rule in exclusions) IsExclusion[rule] = true;

        int states = section.Count(1);
        section.Require(states < NslrMoves.OperandLimit, "there are too many states");
        int width = terminals + symbols.NonterminalCount;
        long limit = (long)TableFormat.NslrFirstShift + states + symbols.RuleCount;
        _moves = new LoadedMatrix(section, states, width, limit, value => Decode(value, states), maxDenseCells);
        CheckMoves(section, _moves, states, ReadsCharacters);
    }

    public bool[] IsExclusion { get; }

    public int TerminalCount { get; }

    public int StartState => 0;

    public int StartSymbol { get; }

    public bool ReadsCharacters { get; }

    public bool IsExact => true;

    public bool NeedsOffsets => false;

    // Rule 0 gets a node in the tree only if it has more than one symbol, which a .soap file allows.
    public bool ReducesStartRule { get; }

    public TwoStackGrammar Grammar { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MoveOn(int state, int symbol) => _moves[state, symbol];

    public int LeftOf(int rule) => _rules[rule].Left;

    public int LengthOf(int rule) => _rules[rule].Length;

    public bool NeedsCare(int terminal) => terminal == Terminals.End || (!ReadsCharacters && FallbackOf(terminal) != 0);

    public int FallbackOf(int terminal) => Grammar.Symbols.Terminals[terminal].Fallback;

    private static int Decode(int value, int states)
    {
        if (value == 0) return NslrMoves.None;
        if (value == TableFormat.NslrAccept) return NslrMoves.Accept;
        int operand = value - TableFormat.NslrFirstShift;
        return operand < states ? NslrMoves.Of(NslrMoves.Take, operand) : NslrMoves.Of(NslrMoves.Reduce, operand - states);
    }

    private static void CheckGrammar(SectionReader section, LoadedGrammar symbols, bool readsCharacters)
    {
        bool rulesFit = symbols.RuleCount < NslrMoves.OperandLimit && symbols.LengthOf(0) > 0;
        section.Require(rulesFit, "rule 0 is empty, or there are too many rules");
        bool hasSoftKeyword = Array.Exists(symbols.Terminals, terminal => terminal.Fallback != 0);
        section.Require(!readsCharacters || !hasSoftKeyword, "a character is a soft keyword");
    }

    private static void CheckMoves(SectionReader section, LoadedMatrix table, int states, bool readsCharacters)
    {
        for (int state = 0; state < states; state++)
        {
            section.Require(table.DefaultOf(state) == NslrMoves.None, "a state has a default");
        }

        foreach ((int[] columns, int[] moves) in table.Lists)
        {
            bool movesOnError = columns.Contains(Terminals.Error);
            bool movesOnUndefined = readsCharacters && columns.Contains(Terminals.Undefined);
            section.Require(!movesOnError && !movesOnUndefined, "a state has a move on a token that is none");
            for (int i = 0; i < moves.Length; i++)
            {
                bool acceptsEarly = moves[i] == NslrMoves.Accept && columns[i] != Terminals.End;
                section.Require(!acceptsEarly, "a state accepts before the end");
            }
        }
    }
}
