using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Reports.Listings;

/// <summary>The sections of the listing that come before the states, in Bison's order and wording.</summary>
internal static class GrammarSections
{
    public static void Write(ReportBuffer text, ParseTable table)
    {
        Grammar grammar = table.Grammar;
        WriteUseless(text, grammar);
        RuleLines.WriteSection(text, "Rules useless in parser due to conflicts", table.RulesNeverReduced);
        WriteConflictCounts(text, table);
        RuleLines.WriteSection(text, "Grammar", grammar.Rules);

        text.Add("Terminals, with rules where they appear\n\n");
        IEnumerable<Symbol> listed = grammar.Terminals.Where(terminal => terminal != grammar.Undefined);
        foreach (Symbol terminal in listed.OrderBy(terminal => terminal.Code))
        {
            WriteSymbol(text, terminal, terminal.Code);
            WriteNumbers(text, grammar.UsesOf(terminal));
        }

        text.Add("\n\nNonterminals, with rules where they appear\n\n");
        foreach (Symbol nonterminal in grammar.Nonterminals)
        {
            WriteSymbol(text, nonterminal, nonterminal.Index);
            WriteNumbers(text.Add("\n        on left:"), grammar.RulesOf(nonterminal));
            IReadOnlyList<Rule> uses = grammar.UsesOf(nonterminal);
            if (uses.Count > 0) WriteNumbers(text.Add("        on right:"), uses);
        }
    }

    public static void WriteUseless(ReportBuffer text, Grammar grammar)
    {
        WriteNames(text, "Nonterminals useless in grammar", grammar.UselessNonterminals);
        WriteNames(text, "Terminals unused in grammar", grammar.UnusedTerminals);
        RuleLines.WriteSection(text, "Rules useless in grammar", grammar.UselessRules);
    }

    private static void WriteNames(ReportBuffer text, string title, IReadOnlyList<Symbol> symbols)
    {
        if (symbols.Count == 0) return;
        text.Add(title).Add("\n\n");
        foreach (Symbol symbol in symbols) text.Add("    ").Add(symbol.Name).Add("\n");
        text.Add("\n\n");
    }

    private static void WriteConflictCounts(ReportBuffer text, ParseTable table)
    {
        if (table.ConflictCount == 0) return;
        foreach (ParseState state in table.States.Where(state => state.Conflicts.Length > 0))
        {
            int shiftReduce = state.Conflicts.Sum(conflict => conflict.ShiftReduceCount);
            int reduceReduce = state.Conflicts.Sum(conflict => conflict.ReduceReduceCount);
            text.Add("State ").Add(state.Index).Add(" conflicts: ");
            if (shiftReduce > 0) text.Add(shiftReduce).Add(reduceReduce > 0 ? " shift/reduce, " : " shift/reduce");
            if (reduceReduce > 0) text.Add(reduceReduce).Add(" reduce/reduce");
            text.Add("\n");
        }

        text.Add("\n\n");
    }

    private static void WriteSymbol(ReportBuffer text, Symbol symbol, int number)
    {
        text.Add("    ").Add(symbol.Name);
        if (symbol.Tag is { } tag) text.Add(" <").Add(tag.Text).Add(">");
        text.Add(" (").Add(number).Add(")");
    }

    private static void WriteNumbers(ReportBuffer text, IEnumerable<Rule> rules)
    {
        foreach (Rule rule in rules) text.Add(" ").Add(rule.Index);
        text.Add("\n");
    }
}
