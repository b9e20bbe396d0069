using ParserBuild.Core.Analysis;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lr;
using ParserBuild.Core.Noncanonical;

namespace ParserBuild.Core.Reports;

/// <summary>The <c>.output</c> file for a two-stack table: the sections of <see cref="Listing"/>, with what is special to it added.</summary>
internal sealed record NslrListing(NslrTable Table, Algorithm Requested, GrammarSets Sets, int LlConflicts, Verdict[] Verdicts, IReadOnlyList<Explanation> Explanations)
{
    public IReadOnlyList<Diagnostic> Refusals { get; init; } = [];

    public void Write(TextWriter writer, CancellationToken cancel)
    {
        var text = new ListingBuffer(writer, cancel);
        GrammarSections.Write(text, Table.Actions);
        WriteRestrictions(text);
        var sections = new StateSections(text, Table.Actions);
        foreach (NslrState state in Table.States)
        {
            sections.WriteKernel(state.Actions);
            WriteExpansion(text, state);
            WritePredecessors(text, state);
            sections.WriteActions(state.Actions);
            WriteDropped(text, state);
        }

        new NslrSummary(text, this).Write(cancel);
        text.Flush();
    }

    private static void WriteExpansion(ListingBuffer text, NslrState state)
    {
        Symbol? previous = null;
        foreach (Item item in state.Expansion)
        {
            RuleLines.Write(text, item.Rule, previous, item.Dot, "  (expansion)");
            previous = item.Rule.Left;
        }
    }

    private void WritePredecessors(ListingBuffer text, NslrState state)
    {
        if (state.Entry is not { } entry) return;
        text.Add("\n    Entered on ").Add(entry.Name).Add(Table.Predecessors(state).Length == 1 ? " from state" : " from states");
        foreach (int predecessor in Table.Predecessors(state)) text.Add(" ").Add(predecessor);
        text.Add("\n");
    }

    private void WriteRestrictions(ListingBuffer text)
    {
        Grammar grammar = Table.Grammar;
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

    private void WriteDropped(ListingBuffer text, NslrState state)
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
            foreach (int symbol in symbols) text.Add(" ").Add(Table.Grammar.Symbols[symbol].Name);
            text.Add("\n");
            gap = "";
        }
    }
}
