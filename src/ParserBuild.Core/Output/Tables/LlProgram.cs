using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Transforms;

namespace ParserBuild.Core.Output.Tables;

/// <summary>An LL(1) table in the form that the runtime's <c>ILlTables</c> describes.</summary>
/// <remarks>
/// The productions lie end to end in <see cref="Steps"/>, and a <i>position</i> is an index there. A step is a number.
/// The terminals come first, then the nonterminals, then one number that ends a production, and then the markers.
/// </remarks>
internal sealed class LlProgram
{
    /// <summary>The position that stands for no production, and so for a syntax error.</summary>
    public const int NoProduction = 0;

    private readonly int[] _starts;
    private readonly Production?[] _defaults;

    public LlProgram(LlTable table, CancellationToken cancel)
    {
        Table = table;

        // The first step only fills the position NoProduction.
        List<int> steps = [EndStep];
        _starts = new int[table.Grammar.Productions.Length];
        foreach (Production production in table.Grammar.Productions)
        {
            _starts[production.Index] = steps.Count;
            steps.AddRange(production.Right.Select(StepOf));
            steps.Add(EndStep);
        }

        Steps = [.. steps];
        _defaults = Array.ConvertAll(Nonterminals, FindDefault);
        Defaults = Array.ConvertAll(_defaults, production => production is null ? NoProduction : StartOf(production));
        Rows = Array.ConvertAll(Nonterminals, nonterminal => RowOf(nonterminal, cancel));
        Effects = Array.ConvertAll(Nonterminals, nonterminal => nonterminal.Effect);
    }

    public LlTable Table { get; }

    public Grammar Source => Table.Grammar.Source;

    public LlNonterminal[] Nonterminals => Table.Grammar.Nonterminals;

    public int[] Steps { get; }

    /// <summary>By nonterminal, the position to go to for each terminal that does not take the default.</summary>
    public SparseRow[] Rows { get; }

    /// <summary>By nonterminal, the position to go to for any other terminal.</summary>
    public int[] Defaults { get; }

    public StackEffect[] Effects { get; }

    /// <summary>
    /// <see cref="Steps"/>, and then an entry for each nonterminal: a production that only calls it. A method of
    /// recursive descent hands its entry to the runtime if it stops before it has chosen a production.
    /// </summary>
    public int[] StepsWithEntries => [.. Steps, .. Nonterminals.SelectMany(EntrySteps)];

    private int EndStep => Source.TerminalCount + Nonterminals.Length;

    public int StartOf(Production production) => _starts[production.Index];

    /// <summary>The position of a nonterminal's entry in <see cref="StepsWithEntries"/>.</summary>
    public int EntryOf(LlNonterminal nonterminal) => Steps.Length + (2 * nonterminal.Index);

    public Production? DefaultOf(LlNonterminal nonterminal) => _defaults[nonterminal.Index];

    public bool NeedsLookahead(LlNonterminal nonterminal) =>
        DefaultOf(nonterminal) is null || Rows[nonterminal.Index].Count > 0;

    /// <summary>
    /// The productions that some lookahead chooses. Nothing chooses production 0: the parser starts in it.
    /// </summary>
    public IEnumerable<Production> ChoicesOf(LlNonterminal nonterminal) =>
        nonterminal.Productions.Where(production => production.Index > 0 && !Table.Lookaheads(production).IsEmpty);

    private int[] EntrySteps(LlNonterminal nonterminal) => [StepOf(LlSymbol.Of(nonterminal)), EndStep];

    private int StepOf(LlSymbol symbol) => symbol switch
    {
        { Terminal: { } terminal } => terminal.Index,
        { Nonterminal: { } nonterminal } => Source.TerminalCount + nonterminal.Index,
        _ => EndStep + symbol.Marker!.Index,
    };

    /// <summary>
    /// The default is a nonterminal's only production, or else one that can be empty. Neither shifts a wrong token, so
    /// an error is still found at the same token.
    /// </summary>
    private Production? FindDefault(LlNonterminal nonterminal)
    {
        List<Production> choices = [.. ChoicesOf(nonterminal)];
        return choices.Count == 1 ? choices[0] : choices.Find(production => Table.Sets.IsNullable(production.Right));
    }

    private SparseRow RowOf(LlNonterminal nonterminal, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        int byDefault = Defaults[nonterminal.Index];
        SortedDictionary<int, int> cells = [];
        foreach (int terminal in Table.Errors(nonterminal)) cells[terminal] = NoProduction;

        // The default must not read a terminal that precedence has taken from it.
        foreach (int terminal in Table.Sets.First(DefaultOf(nonterminal)?.Right ?? [])) cells[terminal] = NoProduction;
        foreach (Production production in ChoicesOf(nonterminal))
        {
            foreach (int terminal in Table.Lookaheads(production)) cells[terminal] = StartOf(production);
        }

        int[] columns = [.. cells.Keys.Where(terminal => cells[terminal] != byDefault)];
        var row = new SparseRow(columns.Length);
        for (int i = 0; i < row.Count; i++) (row.Columns[i], row.Values[i]) = (columns[i], cells[columns[i]]);
        return row;
    }
}
