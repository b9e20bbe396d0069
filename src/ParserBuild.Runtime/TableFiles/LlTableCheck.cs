using ParserBuild.Format;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>Checks that a loaded table is safe for the LL loop to run. It takes time linear in the file.</summary>
/// <remarks>
/// Each nonterminal declares how many values it takes from the stack and how many it leaves. Each production that can
/// be predicted must do just that. By induction, no step then takes a value that is not there.
/// </remarks>
internal sealed class LlTableCheck
{
    private const int FirstEnd = TableFormat.LlAcceptPosition + 1;

    private readonly LoadedLlTables _tables;
    private readonly SectionReader _section;

    // By position: the nonterminal whose production starts there, once that production has been checked.
    private readonly int?[] _owners;

    public LlTableCheck(LoadedLlTables tables, SectionReader section) =>
        (_tables, _section, _owners) = (tables, section, new int?[tables.PositionCount]);

    public void Run()
    {
        CheckFrame();
        CheckPredictions();
    }

    private void CheckFrame()
    {
        int start = _tables.StartStep - _tables.TerminalCount;
        bool isFramed = IsEnd(0) && _tables.StepAt(TableFormat.LlAcceptPosition) == Terminals.End && IsEnd(FirstEnd);
        bool isNonterminal = start >= 0 && start < _tables.NonterminalCount;
        _section.Require(isFramed && isNonterminal, "the first production is not a start symbol and the end of input");

        bool leavesOne = _tables.TakenBy(start) == 0 && _tables.LeftBy(start) == 1;
        _section.Require(leavesOne, "the start symbol does not leave one value");
        _section.Require(IsEnd(_tables.PositionCount - 1), "the last production has no end");
        for (int nonterminal = 0; nonterminal < _tables.NonterminalCount; nonterminal++)
        {
            bool losesValues = _tables.TakenBy(nonterminal) > 0 && _tables.LeftBy(nonterminal) == 0;
            _section.Require(!losesValues, "a nonterminal takes values and leaves none");
        }
    }

    // Rows may share a list of entries, and each list is looked at only once. A shared list must name no production.
    private void CheckPredictions()
    {
        LoadedMatrix predictions = _tables.Predictions;
        var namesProduction = new bool?[predictions.Lists.Length];
        for (int nonterminal = 0; nonterminal < _tables.NonterminalCount; nonterminal++)
        {
            CheckProduction(nonterminal, predictions.DefaultOf(nonterminal));
            int list = predictions.ListOf(nonterminal);
            _section.Require(namesProduction[list] != true, "two nonterminals share a production");
            if (namesProduction[list] is not null) continue;

            int[] starts = predictions.Lists[list].Values;
            namesProduction[list] = Array.Exists(starts, start => start != 0);
            foreach (int start in starts) CheckProduction(nonterminal, start);
        }
    }

    private void CheckProduction(int nonterminal, int start)
    {
        if (start == 0 || _owners[start] == nonterminal) return;
        _section.Require(_owners[start] is null, "two nonterminals share a production");
        _section.Require(start > FirstEnd && IsEnd(start - 1), "a prediction is not the start of a production");
        _owners[start] = nonterminal;

        long height = _tables.TakenBy(nonterminal);
        for (int position = start; !IsEnd(position); position++)
        {
            (int taken, int left) = EffectOf(_tables.StepAt(position));
            _section.Require(taken <= height, "a production takes more values than the stack holds");
            height += (long)left - taken;
        }

        _section.Require(height == _tables.LeftBy(nonterminal), "a production leaves the wrong number of values");
    }

    /// <summary>What a terminal, a nonterminal or a reduction does to the value stack.</summary>
    private (int Taken, int Left) EffectOf(int step)
    {
        if (step < _tables.TerminalCount) return (0, 1);
        if (step >= _tables.End) return (_tables.LengthOf(step - _tables.End), 1);
        int nonterminal = step - _tables.TerminalCount;
        return (_tables.TakenBy(nonterminal), _tables.LeftBy(nonterminal));
    }

    private bool IsEnd(int position) => _tables.StepAt(position) == _tables.End;
}
