using ParserBuild.Format;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>The LL(1) table of a table file.</summary>
internal readonly struct LoadedLlTables : ILlTables, IErrorTables
{
    private readonly LoadedGrammar _grammar;
    private readonly (string Name, int Taken, int Left)[] _nonterminals;
    private readonly int[] _steps;

    // By nonterminal, 1 more than the described one of which it parses a whole phrase, or else 0. Null if none is described.
    private readonly int[]? _phrases;

    public LoadedLlTables(SectionReader section, LoadedGrammar grammar)
        : this()
    {
        _grammar = grammar;
        TerminalCount = grammar.Terminals.Length;
        StartSymbol = section.Below(grammar.NonterminalCount);
        _nonterminals = section.Many(
            section.Count(1), () => (section.Text(), section.Below(int.MaxValue), section.Below(int.MaxValue)));

        long stepLimit = (long)TerminalCount + NonterminalCount + grammar.RuleCount;
        _steps = section.Many(section.Count(TableFormat.LlAcceptPosition + 2), () => section.Below(stepLimit));
        Predictions = new LoadedMatrix(section, NonterminalCount, TerminalCount, _steps.Length);
        if (Errors.Described.Count > 0) _phrases = section.Many(NonterminalCount, () => section.Below(grammar.NonterminalCount + 1));
        new LlTableCheck(this, section).Run();
    }

    /// <summary>By nonterminal and terminal, the position of the production to take, or 0.</summary>
    public LoadedMatrix Predictions { get; }

    public int TerminalCount { get; }

    public int NonterminalCount => _nonterminals.Length;

    public int PositionCount => _steps.Length;

    public int StartSymbol { get; }

    /// <summary>The step that ends a production.</summary>
    public int End => TerminalCount + NonterminalCount;

    public int StartStep => _steps[TableFormat.LlStartPosition];

    public ErrorGrammar Errors => _grammar.Errors;

    public bool Awaits(int place, int nonterminal) => _phrases?[place] == nonterminal + 1;

    public int StepAt(int position) => _steps[position];

    public int Predict(int nonterminal, int terminal) => Predictions[nonterminal, terminal];

    public int PredictUnseen(int nonterminal) =>
        Predictions.HasEntries(nonterminal) ? 0 : Predictions.DefaultOf(nonterminal);

    public int TakenBy(int nonterminal) => _nonterminals[nonterminal].Taken;

    public int LeftBy(int nonterminal) => _nonterminals[nonterminal].Left;

    public int LeftOf(int rule) => _grammar.LeftOf(rule);

    public int LengthOf(int rule) => _grammar.LengthOf(rule);

    // The engine counts the ends of input that it reads, in case a production names one.
    public bool NeedsCare(int terminal) => terminal == Terminals.End || FallbackOf(terminal) != 0;

    public int FallbackOf(int terminal) => _grammar.Terminals[terminal].Fallback;

    public string[] GetTerminalNames() => Errors.TerminalNames;

    /// <summary>The name of a step that is a terminal or a nonterminal.</summary>
    public string NameOf(int step) =>
        step < TerminalCount ? _grammar.NameOf(step) : _nonterminals[step - TerminalCount].Name;
}
