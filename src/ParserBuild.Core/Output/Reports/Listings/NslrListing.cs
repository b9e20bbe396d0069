using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Reports.Listings;

/// <summary>The listing of an NSLR table: the sections of an LR listing, with expansions and restrictions.</summary>
internal sealed class NslrListing(
    NslrTable table, Algorithm requested, IReadOnlyList<Diagnostic> refusals, Judgement judgement)
    : Listing(table.Algorithm, judgement)
{
    public override int Size => table.States.Length;

    public override string Reason => requested == Algorithm.Auto ? WhyAutoChoseIt() : base.Reason;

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

    private string WhyAutoChoseIt()
    {
        if (table.Grammar.IsScannerless) return "the algorithm is auto, and the grammar is scannerless.";
        if (!table.Grammar.HasYaccTokens) return $"the algorithm is auto, and the grammar is in {table.Grammar.Notation.Name}.";
        string slr = Algorithm == Algorithm.Slr ? "expanding states would gain nothing" : "SLR(1) is not enough";
        return $"the algorithm is auto, the grammar has restrictions or exclusions, and {slr}.";
    }

    private void WritePredecessors(ReportBuffer text, NslrState state)
    {
        if (state.Entry is not { } entry) return;
        int[] predecessors = table.Predecessors(state);
        text.Add("\n    Entered on ").Add(entry.Name).Add(predecessors.Length == 1 ? " from state" : " from states");
        foreach (int predecessor in predecessors) text.Add(" ").Add(predecessor);
        text.Add("\n");
    }

    private void WriteRestrictions(ReportBuffer text)
    {
        Grammar grammar = table.Grammar;
        if (grammar.IsRestricted) text.Add("\n\nExclusions and restrictions\n\n");
        foreach (IGrouping<Symbol, Exclusion> group in grammar.Exclusions.GroupBy(exclusion => exclusion.Left))
        {
            string excluded = string.Join(" | ", group.Select(exclusion => exclusion.Excluded));
            text.Add($"    {group.Key.Name} # {excluded}\n");
        }

        foreach (Restriction restriction in grammar.Restrictions)
        {
            text.Add($"    {string.Join(" ", restriction.Left)} -/- {string.Join(" ", restriction.Right)}\n");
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
