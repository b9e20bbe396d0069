using System.Runtime.CompilerServices;
using ParserBuild.Core.Analysis;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lr;

namespace ParserBuild.Core.Reports;

/// <summary>The parts of the summary that LR and two-stack tables share.</summary>
internal sealed class CommonSections(ListingBuffer text, ParseTable table)
{
    /// <param name="construction">Tells which conflicts are SLR-only; null for a two-stack table.</param>
    public void WriteConflicts(Verdict[] verdicts, IReadOnlyList<Explanation> explanations, Construction? construction)
    {
        text.Add("\n\nConflicts\n\n    ").Add(table.ResolvedByPrecedence).Add(" settled by precedence\n");
        foreach (Verdict verdict in verdicts) WriteConflicts(verdict, construction);
        ExplanationSection.Write(text, table.Grammar, verdicts, explanations);
    }

    public static void WriteSets(ListingBuffer text, GrammarSets sets)
    {
        text.Add("\n\nNullable, FIRST and FOLLOW\n\n");
        foreach (Symbol nonterminal in sets.Grammar.Nonterminals.Skip(1))
        {
            text.Add("    ").Add(nonterminal.Name).Add("\n        nullable: ").Add(sets.IsNullable(nonterminal) ? "yes\n" : "no\n");
            WriteSet(text, sets.Grammar, "        FIRST:", sets.First(nonterminal));
            WriteSet(text, sets.Grammar, "        FOLLOW:", sets.Follow(nonterminal));
        }
    }

    private void WriteConflicts(Verdict verdict, Construction? construction)
    {
        text.Add("    ").Add(verdict.Kind.Quantity(verdict.Count)).Add("\n");
        if (verdict.Count == 0) return;
        foreach (ParseState state in table.States)
        {
            foreach (Conflict conflict in state.Conflicts.Where(conflict => verdict.Kind.CountIn(conflict) > 0))
            {
                text.Add("        in state ").Add(state.Index).Add(" on ").Add(conflict.Terminal.Name).Add(": ").Add(verdict.ApprovalOf(conflict));
                text.Add(construction is not null && verdict.Kind.IsSlrOnly(construction, state, conflict) ? "; SLR-only, LALR(1) would not have it\n" : "\n");
                bool isError = state.Errors.Contains(conflict.Terminal.Index);
                if (conflict.HasShift || isError) text.Add(isError ? "            wins   error, by %nonassoc\n" : "            wins   shift\n");
                foreach (Rule rule in conflict.Rules)
                {
                    bool wins = rule == conflict.Rules[0] && !conflict.HasShift && !isError;
                    text.Add(wins ? "            wins   rule " : "            loses  rule ").Add(rule.Index).Add(", ").Add(rule.ToString()).Add("\n");
                }
            }
        }
    }

    [MethodImpl(Jit.Optimize)]
    private static void WriteSet(ListingBuffer text, Grammar grammar, string label, TerminalSet terminals)
    {
        text.Add(label);
        foreach (int terminal in terminals) text.Add(" ").Add(grammar.Symbols[terminal].Name);
        text.Add("\n");
    }
}
