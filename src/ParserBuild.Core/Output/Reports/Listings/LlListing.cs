using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Transforms;

namespace ParserBuild.Core.Output.Reports.Listings;

/// <summary>The listing of an LL(1) parser: the grammar as written and as rewritten, and the table.</summary>
internal sealed class LlListing(LlTable table, Algorithm algorithm, Judgement judgement) : Listing(algorithm, judgement)
{
    public override int Size => table.Grammar.Nonterminals.Length;

    protected override void WriteTable(ReportBuffer text)
    {
        GrammarSections.WriteUseless(text, Sets.Grammar);
        RuleLines.WriteSection(text, "Grammar", Sets.Grammar.Rules);
        WriteProductions(text);
        WriteRows(text);
    }

    protected override void WriteFacts(ReportBuffer text, CancellationToken cancel) => BeginClasses(text);

    private void WriteProductions(ReportBuffer text)
    {
        text.Add("Rewritten grammar, where {n} reduces rule n and runs its action\n");
        foreach (Production production in table.Grammar.Productions)
        {
            bool isFirst = production == production.Left.Productions[0];
            text.Add(isFirst ? "\n  " : "  ").Add(production.Index, width: 3).Add(" ");
            if (isFirst) text.Add(production.Left.Name).Add(": ");
            else text.Pad(production.Left.Name.Length).Add("| ");
            text.Add(production.Right.Length == 0 ? "%empty" : string.Join(" ", production.Right)).Add("\n");
        }
    }

    private void WriteRows(ReportBuffer text)
    {
        ILookup<LlNonterminal, LlConflict> conflicts = table.Conflicts.ToLookup(conflict => conflict.Row);
        text.Add("\n\nLL(1) table\n");
        foreach (LlNonterminal row in table.Grammar.Nonterminals) WriteRow(text, row, conflicts[row]);
    }

    /// <summary>
    /// Writes a line for each cell of a row. The losers of a conflict follow the winner, in brackets.
    /// </summary>
    private void WriteRow(ReportBuffer text, LlNonterminal row, IEnumerable<LlConflict> conflicts)
    {
        Symbol[] symbols = Sets.Grammar.Symbols;
        SortedDictionary<int, Production?> cells = CellsOf(row);
        Dictionary<Symbol, LlConflict> conflictOn = conflicts.ToDictionary(conflict => conflict.Terminal);
        int width = cells.Keys.Select(terminal => symbols[terminal].Name.Length).DefaultIfEmpty().Max();
        text.Add("\n    ").Add(row.Name).Add("\n");
        foreach (KeyValuePair<int, Production?> cell in cells)
        {
            Symbol terminal = symbols[cell.Key];
            WriteLine(terminal, cell.Value?.ToString() ?? "error (nonassociative)");
            if (!conflictOn.TryGetValue(terminal, out LlConflict? conflict)) continue;
            foreach (Production loser in conflict.Productions.Skip(1)) WriteLine(terminal, $"[{loser}]");
        }

        void WriteLine(Symbol terminal, string entry) =>
            text.Pad(8).Add(terminal.Name).Pad(width - terminal.Name.Length + 2).Add(entry).Add("\n");
    }

    /// <summary>By terminal, the production that is chosen; null where <c>%nonassoc</c> makes an error.</summary>
    private SortedDictionary<int, Production?> CellsOf(LlNonterminal row)
    {
        SortedDictionary<int, Production?> cells = [];
        foreach (int terminal in table.Errors(row)) cells[terminal] = null;
        foreach (Production production in row.Productions)
        {
            foreach (int terminal in table.Lookaheads(production)) cells[terminal] = production;
        }

        return cells;
    }
}
