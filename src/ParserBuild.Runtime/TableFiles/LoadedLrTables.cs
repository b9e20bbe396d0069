using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>The LR table of a table file.</summary>
internal readonly struct LoadedLrTables : ILrTables, IErrorTables
{
    private readonly LoadedGrammar _grammar;

    public LoadedLrTables(SectionReader section, LoadedGrammar grammar)
    {
        _grammar = grammar;
        RuleCount = grammar.RuleCount;
        StateCount = section.Count(2);
        StartState = section.Number(1, StateCount);
        FirstStateWithoutLookahead = section.Number(1, StateCount + 1);
        AcceptingState = section.Below(StateCount);
        StartSymbol = section.Below(grammar.NonterminalCount);
        Actions = new LoadedMatrix(section, StateCount, grammar.Terminals.Length, StateCount + (2L * RuleCount));
        Gotos = new LoadedMatrix(section, StateCount, grammar.NonterminalCount, (long)StateCount + RuleCount);
        LrTableCheck.Run(this, grammar.NonterminalCount, section);
    }

    public LoadedMatrix Actions { get; }

    public LoadedMatrix Gotos { get; }

    public int StateCount { get; }

    public int RuleCount { get; }

    public int StartState { get; }

    public int FirstStateWithoutLookahead { get; }

    public int AcceptingState { get; }

    public int StartSymbol { get; }

    // Loading does not rule out every cycle of unit rules, so the loop must watch for one.
    public bool HasUnitCycle => true;

    public ErrorGrammar Errors => _grammar.Errors;

    public bool Awaits(int place, int nonterminal) => Gotos[place, nonterminal] != 0;

    public int OnTerminal(int state, int terminal) => Actions[state, terminal];

    public int OnNonterminal(int state, int nonterminal) => Gotos[state, nonterminal];

    public int LeftOf(int rule) => _grammar.LeftOf(rule);

    public int LengthOf(int rule) => _grammar.LengthOf(rule);

    // The engine counts the ends of input that it reads, in case the table shifts them.
    public bool NeedsCare(int terminal) => terminal == Terminals.End || FallbackOf(terminal) != 0;

    public int FallbackOf(int terminal) => _grammar.Terminals[terminal].Fallback;

    public string[] GetTerminalNames() => Errors.TerminalNames;
}
