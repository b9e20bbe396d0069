using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts;

/// <summary>Warns of what the grammar says and its table does not do.</summary>
internal static class TableWarnings
{
    public static void Report(Construction construction, DiagnosticBag diagnostics)
    {
        Report(construction.Table, [], diagnostics);
        if (construction.Requested == Algorithm.Slr) ReportSlrOnlyResolutions(construction, diagnostics);
    }

    /// <param name="ruledOut">The rules that restrictions make useless, whatever the table says.</param>
    public static void Report(ParseTable table, Rule[] ruledOut, DiagnosticBag diagnostics)
    {
        ReportRulesNeverReduced(table, ruledOut, diagnostics);
        ReportUselessPrecedence(table, diagnostics);
    }

    private static void ReportRulesNeverReduced(ParseTable table, Rule[] ruledOut, DiagnosticBag diagnostics)
    {
        bool isRestricted = table.Grammar.IsRestricted;
        foreach (Rule rule in table.RulesNeverReduced.Union(ruledOut))
        {
            // A restriction may well rule out some characters of a class.
            if (rule.Index == 0 || (isRestricted && rule.Left.IsGenerated)) continue;
            diagnostics.Report(
                Codes.RuleNeverReduced,
                rule.Span,
                $"The rule \"{rule}\" is useless in the parser: {(isRestricted ? "restrictions, exclusions or conflicts rule it out," : "conflicts are settled")} so that it is never reduced.",
                $"Change the {(isRestricted ? "declarations" : "precedence")} or the rules that win over it, or remove it.");
        }
    }

    // A level is judged as a whole, and associativity not at all: people declare operators in families and write %left by habit.
    // What takes part in a standing conflict is spared too, as it is more likely incomplete than useless.
    private static void ReportUselessPrecedence(ParseTable table, DiagnosticBag diagnostics)
    {
        Grammar grammar = table.Grammar;

        // By place, as inlining makes several rules of one alternative.
        HashSet<SourceSpan> competing = [];
        HashSet<int> levelsInUse = [0];
        foreach (ParseState state in table.States)
        {
            foreach (Resolution resolution in state.Resolutions) Compete(resolution.Rule, resolution.Terminal);
            foreach (Conflict conflict in state.Conflicts)
            {
                foreach (Rule rule in conflict.HasShift ? conflict.Rules : []) Compete(rule, conflict.Terminal);
            }
        }

        Symbol[] idle = [.. grammar.Symbols.Where(symbol => !levelsInUse.Contains(symbol.Precedence.Level))];
        if (idle.Length > 0) ReportLevels(idle, grammar, diagnostics);

        // Only a message: a %prec on each rule of an operator is a harmless habit, and PostgreSQL's grammar has 22 such.
        foreach (Rule rule in grammar.Rules)
        {
            if (!rule.HasExplicitPrecedence || competing.Contains(rule.Span) || !levelsInUse.Contains(rule.Precedence.Level)) continue;
            diagnostics.Report(
                Codes.UselessRulePrecedence,
                rule.Span,
                $"%prec {rule.PrecedenceSymbol?.Name} is useless: the rule \"{rule}\" never competes with a shift.",
                "Remove the %prec, or move it to the rule that has the conflict.");
        }

        void Compete(Rule rule, Symbol terminal)
        {
            competing.Add(rule.Span);
            levelsInUse.Add(rule.Precedence.Level);
            levelsInUse.Add(terminal.Precedence.Level);
        }
    }

    private static void ReportLevels(Symbol[] terminals, Grammar grammar, DiagnosticBag diagnostics)
    {
        ILookup<string?, Symbol> unranked = grammar.Terminals.Where(terminal => terminal is { Spelling: not null, Precedence.IsDeclared: false }).ToLookup(terminal => terminal.Spelling);
        foreach (IGrouping<int, Symbol> level in terminals.GroupBy(terminal => terminal.Precedence.Level))
        {
            Symbol[] members = [.. level.OrderBy(terminal => terminal.Precedence.Span.Start)];
            string remedy = Array.Find(members, member => unranked.Contains(member.Spelling)) is { } twin
                ? $"{twin.Name} and {unranked[twin.Spelling].First().Name} are two tokens. Write both alike."
                : "Remove the line and any %prec that refers to it, and declare with %token the names that only it declared.";
            diagnostics.Report(
                Codes.UselessPrecedenceLevel,
                members[0].Precedence.Span,
                $"The precedence of {Wording.List(members)} is useless: it settles no conflict.",
                remedy);
        }
    }

    private static void ReportSlrOnlyResolutions(Construction construction, DiagnosticBag diagnostics)
    {
        HashSet<Resolution> reported = [];
        foreach (ParseState state in construction.Table.States)
        {
            foreach (IGrouping<Rule, Resolution> group in construction.SlrOnlyResolutions(state).Where(reported.Add).GroupBy(found => found.Rule))
            {
                string terminals = Wording.List([.. group.Select(resolution => resolution.Terminal.Name)]);
                string harm = group.All(resolution => resolution.Outcome == ActionKind.Shift) ? "" : " The parser loses a shift, and may reject valid input.";
                diagnostics.Report(
                    Codes.SlrOnlyResolution,
                    group.Key.Span,
                    Invariant($"In state {state.Index}, precedence decides between the rule \"{group.Key}\" and {terminals}, a clash that LALR(1) would not have.{harm}"),
                    "Use the algorithm auto or lalr.");
            }
        }
    }
}
