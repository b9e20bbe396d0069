using ParserBuild.Format;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>The LL(1) table of a table file. Loading proves what the loop takes for granted, in time linear in the file.</summary>
internal readonly struct LoadedLlTables : ILlTables
{
    private readonly LoadedGrammar _grammar;
    private readonly (string Name, int Taken, int Left)[] _nonterminals;
    private readonly int[] _steps;
    private readonly LoadedMatrix _predictions;

    public LoadedLlTables(SectionReader section, LoadedGrammar grammar)
        : this()
    {
        _grammar = grammar;
        TerminalCount = grammar.Terminals.Length;
        StartSymbol = section.Below(grammar.NonterminalCount);
        _nonterminals = section.Many(section.Count(1), () => (section.Text(), section.Below(int.MaxValue), section.Below(int.MaxValue)));

        long stepLimit = (long)TerminalCount + NonterminalCount + grammar.RuleCount;
        _steps = section.Many(section.Count(TableFormat.LlAcceptPosition + 2), () => section.Below(stepLimit));
        _predictions = new LoadedMatrix(section, NonterminalCount, TerminalCount, _steps.Length);
        CheckFrame(section);
        CheckProductions(section);
    }

    public int TerminalCount { get; }

    public int NonterminalCount => _nonterminals.Length;

    public int PositionCount => _steps.Length;

    public int StartSymbol { get; }

    /// <summary>The step that ends a production.</summary>
    public int End => TerminalCount + NonterminalCount;

    public int StartStep => _steps[TableFormat.LlStartPosition];

    public int StepAt(int position) => _steps[position];

    public int Predict(int nonterminal, int terminal) => _predictions[nonterminal, terminal];

    public int PredictUnseen(int nonterminal) => _predictions.HasEntries(nonterminal) ? 0 : _predictions.DefaultOf(nonterminal);

    public int TakenBy(int nonterminal) => _nonterminals[nonterminal].Taken;

    public int LeftBy(int nonterminal) => _nonterminals[nonterminal].Left;

    public int LeftOf(int rule) => _grammar.LeftOf(rule);

    public int LengthOf(int rule) => _grammar.LengthOf(rule);

    // The engine counts the ends of input that it reads, in case a production names one.
    public bool NeedsCare(int terminal) => terminal == Terminals.End || FallbackOf(terminal) != 0;

    public int FallbackOf(int terminal) => _grammar.Terminals[terminal].Fallback;

    public string[] GetTerminalNames() => Array.ConvertAll(_grammar.Terminals, terminal => terminal.InMessages);

    /// <summary>The name of a step that is a terminal or a nonterminal.</summary>
    public string NameOf(int step) => step < TerminalCount ? _grammar.NameOf(step) : _nonterminals[step - TerminalCount].Name;

    private void CheckFrame(SectionReader section)
    {
        int start = StartStep - TerminalCount;
        bool isFramed = _steps[0] == End && _steps[TableFormat.LlAcceptPosition] == Terminals.End && _steps[TableFormat.LlAcceptPosition + 1] == End;
        section.Require(isFramed && start >= 0 && start < NonterminalCount, "the first production is not a start symbol and the end of input");
        section.Require(TakenBy(start) == 0 && LeftBy(start) == 1, "the start symbol does not leave one value");
        section.Require(_steps[_steps.Length - 1] == End, "the last production has no end");
        section.Require(Array.TrueForAll(_nonterminals, each => each.Left > 0 || each.Taken == 0), "a nonterminal takes values and leaves none");
    }

    /// <summary>Each production that can be predicted must do to the value stack what its nonterminal declares. By induction, none then takes a value that is not there.</summary>
    private void CheckProductions(SectionReader section)
    {
        var owners = new int?[_steps.Length];
        var namesProduction = new bool?[_predictions.Lists.Length];
        for (int nonterminal = 0; nonterminal < NonterminalCount; nonterminal++)
        {
            CheckProduction(section, nonterminal, _predictions.DefaultOf(nonterminal), owners);
            int list = _predictions.ListOf(nonterminal);
            section.Require(namesProduction[list] != true, "two nonterminals share a production");
            if (namesProduction[list] is not null) continue;

            int[] starts = _predictions.Lists[list].Values;
            namesProduction[list] = Array.Exists(starts, start => start != 0);
            foreach (int start in starts) CheckProduction(section, nonterminal, start, owners);
        }
    }

    private void CheckProduction(SectionReader section, int nonterminal, int start, int?[] owners)
    {
        if (start == 0 || owners[start] == nonterminal) return;
        section.Require(owners[start] is null, "two nonterminals share a production");
        section.Require(start > TableFormat.LlAcceptPosition + 1 && _steps[start - 1] == End, "a prediction is not the start of a production");
        owners[start] = nonterminal;

        long height = TakenBy(nonterminal);
        for (int position = start; _steps[position] != End; position++)
        {
            int step = _steps[position];
            (int taken, int left) = step < TerminalCount ? (0, 1) : step < End ? (TakenBy(step - TerminalCount), LeftBy(step - TerminalCount)) : (LengthOf(step - End), 1);
            section.Require(taken <= height, "a production takes more values than the stack holds");
            height += (long)left - taken;
        }

        section.Require(height == LeftBy(nonterminal), "a production leaves the wrong number of values");
    }
}
