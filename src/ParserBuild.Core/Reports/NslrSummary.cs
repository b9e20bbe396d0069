using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Noncanonical;
using static System.FormattableString;

namespace ParserBuild.Core.Reports;

/// <summary>The end of the listing of a two-stack table.</summary>
internal sealed class NslrSummary(ListingBuffer text, NslrListing listing)
{
    // Compression holds every cell in memory, and passes over them several times.
    private const long MostCellsCompressed = 20_000_000;

    private readonly NslrTable _table = listing.Table;

    public void Write(CancellationToken cancel)
    {
        text.Add("\n\nParserBuild summary\n\n");
        text.Add("    Table: ").Add(_table.Algorithm == Algorithm.Slr ? "SLR(1) for two stacks, " : "NSLR(1), ").Add(_table.States.Length).Add(" states\n");
        text.Add("    Why: ").Add(Reason()).Add("\n");
        text.Add("    Expanded states: ").Add(_table.States.Count(state => state.IsExpanded)).Add("\n");
        foreach (Diagnostic refusal in listing.Refusals) text.Add("    Refused: ").Add(refusal.Problem).Add("\n");
        WriteSize(cancel);

        var common = new CommonSections(text, _table.Actions);
        common.WriteConflicts(listing.Verdicts, listing.Explanations, construction: null);
        CommonSections.WriteSets(text, listing.Sets);
    }

    private string Reason() =>
        listing.Requested != Algorithm.Auto ? $"the algorithm {listing.Requested.Name()} was asked for."
        : _table.Grammar.IsScannerless ? "the algorithm is auto, and the grammar is scannerless."
        : _table.Algorithm == Algorithm.Slr ? "the algorithm is auto, the grammar has restrictions or exclusions, and expanding states would gain nothing."
        : "the algorithm is auto, the grammar has restrictions or exclusions, and SLR(1) is not enough.";

    private void WriteSize(CancellationToken cancel)
    {
        ActionCounts counts = ActionCounts.Of(_table);
        text.Add("\n\nTable size\n\n");
        text.Add(Invariant($"    {counts.Total} actions: {counts.Shifts} shifts, {counts.OnTerminals} reductions on terminals and {counts.OnNonterminals} on nonterminals\n"));
        text.Add(Invariant($"    {counts.Excluded} reductions were excluded, and {counts.Pruned} pruned\n"));
        if ((long)_table.States.Length * _table.Grammar.Symbols.Length > MostCellsCompressed) return;

        var compression = new Compression(_table, cancel);
        text.Add("\n                                      rows  columns  actions\n");
        WriteRow("before compression", compression.Original);
        for (int pass = 0; pass < compression.Vertical.Count; pass++) WriteRow(Invariant($"vertical compression, pass {pass + 1}"), compression.Vertical[pass]);
        WriteRow("horizontal compression", compression.Compressed);
    }

    private void WriteRow(string label, TableSize size) =>
        text.Add("    ").Add(label).Pad(30 - label.Length).Add(size.Rows, width: 8).Add(size.Columns, width: 9).Add(size.Actions, width: 9).Add("\n");
}
