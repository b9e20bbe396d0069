using ParserBuild.Core.Algorithms.Nslr;
using static System.FormattableString;

namespace ParserBuild.Core.Output.Reports.Listings;

/// <summary>
/// The size of an NSLR table, as Salomon's thesis gives it: its actions by kind, and what compression makes of it.
/// </summary>
internal sealed class TableSizeSection(ReportBuffer text, NslrTable table)
{
    // Compression holds every cell in memory, and passes over them several times.
    private const long MaxCellsCompressed = 20_000_000;

    public void Write(CancellationToken cancel)
    {
        ActionCounts counts = ActionCounts.Of(table);
        text.Add("\n\nTable size\n\n");
        text.Add(Invariant($"    {counts.Total} actions: {counts.Shifts} shifts, "));
        text.Add(Invariant($"{counts.OnTerminals} reductions on terminals and {counts.OnNonterminals} on nonterminals\n"));
        text.Add(Invariant($"    {counts.Excluded} reductions were excluded, and {counts.Pruned} pruned\n"));
        if ((long)table.States.Length * table.Grammar.Symbols.Length > MaxCellsCompressed) return;

        var compression = new Compression(table, cancel);
        text.Add("\n                                      rows  columns  actions\n");
        WriteRow("before compression", compression.Original);
        for (int pass = 0; pass < compression.Vertical.Count; pass++)
        {
            WriteRow(Invariant($"vertical compression, pass {pass + 1}"), compression.Vertical[pass]);
        }

        WriteRow("horizontal compression", compression.Compressed);
    }

    private void WriteRow(string label, TableSize size)
    {
        text.Add("    ").Add(label).Pad(30 - label.Length);
        text.Add(size.Rows, width: 8).Add(size.Columns, width: 9).Add(size.Actions, width: 9).Add("\n");
    }
}
