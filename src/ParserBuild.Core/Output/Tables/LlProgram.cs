using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables;

/// <summary>An LL(1) table as the runtime's <c>ILlTables</c> has it: the productions end to end as steps, and a table of where they begin.</summary>
internal sealed class LlProgram
{
    private readonly int[] _starts;
    private readonly Production?[] _defaults;

    public LlProgram(LlTable table, CancellationToken cancel)
    {
        Table = table;

        // Position 0 stands for no production.
        List<int> steps = [EndStep];
        _starts = Array.ConvertAll(table.Grammar.Productions, production =>
        {
            int start = steps.Count;
            steps.AddRange(production.Right.Select(StepOf).Append(EndStep));
            return start;
        });
        Steps = [.. steps];
        _defaults = Array.ConvertAll(Nonterminals, FindDefault);
        Defaults = Array.ConvertAll(_defaults, production => production is null ? 0 : StartOf(production));
        Rows = Array.ConvertAll(Nonterminals, nonterminal => RowOf(nonterminal, cancel));
        Effects = Array.ConvertAll(Nonterminals, nonterminal => nonterminal.Effect);
    }

    public LlTable Table { get; }

    public Grammar Source => Table.Grammar.Source;

    public LlNonterminal[] Nonterminals => Table.Grammar.Nonterminals;

    public int[] Steps { get; }

    /// <summary>By nonterminal, where its production begins for each terminal that does not take the default; 0 for an error.</summary>
    public SparseRow[] Rows { get; }

    public int[] Defaults { get; }

    public StackEffect[] Effects { get; }

    /// <summary><see cref="Steps"/> and then, for each nonterminal, a production of it alone. That is where its method stands when it has chosen nothing yet.</summary>
    public int[] StepsWithEntries => [.. Steps, .. Nonterminals.SelectMany(nonterminal => (int[])[StepOf(LlSymbol.Of(nonterminal)), EndStep])];

    private int EndStep => Source.TerminalCount + Nonterminals.Length;

    public int StartOf(Production production) => _starts[production.Index];

    /// <summary>A position in <see cref="StepsWithEntries"/>.</summary>
    public int EntryOf(LlNonterminal nonterminal) => Steps.Length + (2 * nonterminal.Index);

    public Production? DefaultOf(LlNonterminal nonterminal) => _defaults[nonterminal.Index];

    public bool NeedsLookahead(LlNonterminal nonterminal) => DefaultOf(nonterminal) is null || Rows[nonterminal.Index].Count > 0;

    /// <summary>The productions that some lookahead chooses. Nothing chooses production 0: the parser starts in it.</summary>
    public IEnumerable<Production> ChoicesOf(LlNonterminal nonterminal) =>
        nonterminal.Productions.Where(production => production.Index > 0 && !Table.Lookaheads(production).IsEmpty);

    private int StepOf(LlSymbol symbol) => symbol.Terminal?.Index ?? Source.TerminalCount + symbol.Nonterminal?.Index ?? EndStep + symbol.Marker!.Index;

    /// <summary>A sole production, or else one that can be empty. Either leaves a wrong token unshifted, so the error shows at the same token.</summary>
    private Production? FindDefault(LlNonterminal nonterminal)
    {
        List<Production> choices = [.. ChoicesOf(nonterminal)];
        return choices.Count == 1 ? choices[0] : choices.Find(production => Table.Sets.IsNullable(production.Right));
    }

    private SparseRow RowOf(LlNonterminal nonterminal, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        int standard = Defaults[nonterminal.Index];
        SortedDictionary<int, int> cells = [];
        foreach (int terminal in Table.Errors(nonterminal)) cells[terminal] = 0;

        // The default must not read a terminal that precedence has taken from it.
        foreach (int terminal in Table.Sets.First(DefaultOf(nonterminal)?.Right ?? [])) cells[terminal] = 0;
        foreach (Production production in ChoicesOf(nonterminal))
        {
            foreach (int terminal in Table.Lookaheads(production)) cells[terminal] = StartOf(production);
        }

        int[] columns = [.. cells.Keys.Where(terminal => cells[terminal] != standard)];
        var row = new SparseRow(columns.Length);
        for (int i = 0; i < row.Count; i++) (row.Columns[i], row.Values[i]) = (columns[i], cells[columns[i]]);
        return row;
    }
}
