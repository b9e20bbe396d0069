using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Reports.Listings;

/// <summary>The listing of a two-stack table: the sections of an LR table, with what is special to it added.</summary>
internal sealed class NslrListing(NslrTable table, Algorithm requested, IReadOnlyList<Diagnostic> refusals, Judgement judgement) : Listing(table.Algorithm, judgement)
{
    public override int Size => table.States.Length;

    public override string Reason =>
        requested != Algorithm.Auto ? base.Reason
        : table.Grammar.IsScannerless ? "the algorithm is auto, and the grammar is scannerless."
        : table.Grammar.Soap is not null ? "the algorithm is auto, and the grammar is in Salomon's notation."
        : Algorithm == Algorithm.Slr ? "the algorithm is auto, the grammar has restrictions or exclusions, and expanding states would gain nothing."
        : "the algorithm is auto, the grammar has restrictions or exclusions, and SLR(1) is not enough.";

    protected override string Title => Algorithm == Algorithm.Nslr ? base.Title : $"{base.Title} for two stacks";

    protected override void WriteTable(ReportBuffer text)
    {
        GrammarSections.Write(text, table.Actions);
        WriteRestrictions(text);
        var sections = new StateSections(text, table.Actions);
        foreach (NslrState state in table.States)
        {
            sections.WriteKernel(state.Actions);
            WriteExpansion(text, state);
            WritePredecessors(text, state);
            sections.WriteActions(state.Actions);
            WriteDropped(text, state);
        }
    }

    protected override void WriteFacts(ReportBuffer text, CancellationToken cancel)
    {
        text.Add("    Expanded states: ").Add(table.States.Count(state => state.IsExpanded)).Add("\n");
        foreach (Diagnostic refusal in refusals) text.Add("    Refused: ").Add(refusal.Problem).Add("\n");
        new TableSizeSection(text, table).Write(cancel);
    }

    private static void WriteExpansion(ReportBuffer text, NslrState state)
    {
        Symbol? previous = null;
        foreach (Item item in state.Expansion)
        {
            RuleLines.Write(text, item.Rule, previous, item.Dot, "  (expansion)");
            previous = item.Rule.Left;
        }
    }

    private void WritePredecessors(ReportBuffer text, NslrState state)
    {
        if (state.Entry is not { } entry) return;
        text.Add("\n    Entered on ").Add(entry.Name).Add(table.Predecessors(state).Length == 1 ? " from state" : " from states");
        foreach (int predecessor in table.Predecessors(state)) text.Add(" ").Add(predecessor);
        text.Add("\n");
    }

    private void WriteRestrictions(ReportBuffer text)
    {
        Grammar grammar = table.Grammar;
        if (grammar.IsRestricted) text.Add("\n\nExclusions and restrictions\n\n");
        foreach (IGrouping<Symbol, Symbol> excluded in grammar.Exclusions.GroupBy(exclusion => exclusion.Left, exclusion => exclusion.Excluded))
        {
            text.Add("    ").Add(excluded.Key.Name).Add(" # ").Add(string.Join(" | ", excluded)).Add("\n");
        }

        foreach (Restriction restriction in grammar.Restrictions)
        {
            text.Add("    ").Add(string.Join(" ", restriction.Left)).Add(" -/- ").Add(string.Join(" ", restriction.Right)).Add("\n");
        }
    }

    private void WriteDropped(ReportBuffer text, NslrState state)
    {
        string gap = "\n";
        foreach (DroppedLookaheads dropped in state.Dropped)
        {
            WriteLine("    Excluded: rule ", dropped.Rule, dropped.Excluded);
            WriteLine("    Pruned: rule ", dropped.Rule, dropped.Pruned);
        }

        void WriteLine(string label, Rule rule, SymbolSet symbols)
        {
            if (symbols.IsEmpty) return;
            text.Add(gap).Add(label).Add(rule.Index).Add(" (").Add(rule.Left.Name).Add(") on");
            WriteNames(text, symbols);
            gap = "";
        }
    }
}
