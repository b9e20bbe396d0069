using ParserBuild.Core.Analysis;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.TopDown;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Ll;

namespace ParserBuild.Core.Reports;

/// <summary>The <c>.output</c> file of an LL(1) parser: the grammar as written and as rewritten, the table, and a summary.</summary>
/// <param name="LlConflicts">Of the grammar as written.</param>
internal sealed record LlListing(LlTable Table, Algorithm Algorithm, GrammarSets Sets, int LlConflicts, Verdict[] Verdicts, IReadOnlyList<LlExplanation> Explanations)
{
    public void Write(TextWriter writer, CancellationToken cancel)
    {
        var text = new ListingBuffer(writer, cancel);
        GrammarSections.WriteUseless(text, Sets.Grammar);
        RuleLines.WriteSection(text, "Grammar", Sets.Grammar.Rules);
        WriteProductions(text);
        WriteTable(text);
        text.Add("\nParserBuild summary\n\n    Table: LL(1), ").Add(Table.Grammar.Nonterminals.Length).Add(" rows\n");
        text.Add("    Why: the algorithm ").Add(Algorithm.Name()).Add(" was asked for.\n\n\nGrammar classes\n\n");
        SummarySections.WriteLlClass(text, LlConflicts);
        WriteConflicts(text);
        CommonSections.WriteSets(text, Sets);
        text.Flush();
    }

    private void WriteProductions(ListingBuffer text)
    {
        text.Add("Rewritten grammar, where {n} reduces rule n and runs its action\n");
        foreach (Production production in Table.Grammar.Productions)
        {
            bool isFirst = production == production.Left.Productions[0];
            text.Add(isFirst ? "\n  " : "  ").Add(production.Index, width: 3).Add(" ");
            if (isFirst) text.Add(production.Left.Name).Add(": ");
            else text.Pad(production.Left.Name.Length).Add("| ");
            text.Add(production.Right.Length == 0 ? "%empty" : string.Join(" ", production.Right)).Add("\n");
        }
    }

    private void WriteTable(ListingBuffer text)
    {
        Symbol[] symbols = Sets.Grammar.Symbols;
        ILookup<(LlNonterminal, Symbol), Production> losers = Table.Conflicts
            .SelectMany(conflict => conflict.Productions.Skip(1), (conflict, loser) => (conflict.Terminal, loser)).ToLookup(cell => (cell.loser.Left, cell.Terminal), cell => cell.loser);
        text.Add("\n\nLL(1) table\n\n");
        foreach (LlNonterminal row in Table.Grammar.Nonterminals)
        {
            SortedDictionary<int, Production?> cells = [];
            foreach (int terminal in Table.Errors(row)) cells[terminal] = null;
            foreach (Production production in row.Productions)
            {
                foreach (int terminal in Table.Lookaheads(production)) cells[terminal] = production;
            }

            text.Add("    ").Add(row.Name).Add("\n");
            int width = cells.Keys.Select(terminal => symbols[terminal].Name.Length).DefaultIfEmpty().Max();
            foreach (KeyValuePair<int, Production?> cell in cells)
            {
                Symbol terminal = symbols[cell.Key];
                text.Pad(8).Add(terminal.Name).Pad(width - terminal.Name.Length + 2).Add(cell.Value?.ToString() ?? "error (nonassociative)").Add("\n");
                foreach (Production loser in losers[(row, terminal)]) text.Pad(8).Add(terminal.Name).Pad(width - terminal.Name.Length + 2).Add($"[{loser}]\n");
            }

            text.Add("\n");
        }
    }

    private void WriteConflicts(ListingBuffer text)
    {
        text.Add("\n\nConflicts after rewriting\n\n");
        foreach (Verdict verdict in Verdicts) text.Add("    ").Add(verdict.Kind.Quantity(verdict.Count)).Add("\n");
        foreach ((LlCause cause, string headline, string cure, List<string> lines) in Explanations)
        {
            text.Add("\n    ").Add(headline).Add("\n");
            foreach (string line in lines.Append(cure).Append($"It is {cause.Verdict.ApprovalOf(cause.Cells[0].Conflict)}.")) text.Pad(8).Add(line).Add("\n");
        }
    }
}
