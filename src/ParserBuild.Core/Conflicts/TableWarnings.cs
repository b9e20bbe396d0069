using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts;

/// <summary>Warns of rules and precedence that have no effect on the table, or not the one that was meant.</summary>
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
        string reason = isRestricted ? "restrictions, exclusions or conflicts rule it out," : "conflicts are settled";
        string culprit = isRestricted ? "declarations" : "precedence";
        foreach (Rule rule in table.RulesNeverReduced.Union(ruledOut))
        {
            // A restriction may well rule out some characters of a class.
            if (rule.Index == 0 || (isRestricted && rule.Left.IsGenerated)) continue;
            diagnostics.Report(
                Codes.RuleNeverReduced,
                rule.Span,
                $"The rule \"{rule}\" is useless in the parser: {reason} so that it is never reduced.",
                $"Change the {culprit} or the rules that win over it, or remove it.");
        }
    }

    // A level is judged as a whole, because people declare operators in families. Associativity is not judged, because
    // they write %left by habit. A level in a standing conflict counts as used: it is more likely incomplete than
    // useless.
    private static void ReportUselessPrecedence(ParseTable table, DiagnosticBag diagnostics)
    {
        Grammar grammar = table.Grammar;

        // Rules are known by their spans, since inlining makes several rules of one alternative.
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

        foreach (Rule rule in grammar.Rules)
        {
            bool hasIdlePrec = rule.HasExplicitPrecedence && !competing.Contains(rule.Span);
            if (hasIdlePrec && levelsInUse.Contains(rule.Precedence.Level)) ReportPrec(rule, diagnostics);
        }

        void Compete(Rule rule, Symbol terminal)
        {
            competing.Add(rule.Span);
            levelsInUse.Add(rule.Precedence.Level);
            levelsInUse.Add(terminal.Precedence.Level);
        }
    }

    // This is only a message: a %prec on each rule of an operator is a harmless habit. PostgreSQL's grammar has 22.
    private static void ReportPrec(Rule rule, DiagnosticBag diagnostics) => diagnostics.Report(
        Codes.UselessRulePrecedence,
        rule.Span,
        $"%prec {rule.PrecedenceSymbol?.Name} is useless: the rule \"{rule}\" never competes with a shift.",
        "Remove the %prec, or move it to the rule that has the conflict.");

    private static void ReportLevels(Symbol[] terminals, Grammar grammar, DiagnosticBag diagnostics)
    {
        // The level may be meant for another token with the same spelling, as with '+' and "+".
        ILookup<string?, Symbol> withoutLevel = grammar.Terminals
            .Where(terminal => terminal is { Spelling: not null, Precedence.IsDeclared: false })
            .ToLookup(terminal => terminal.Spelling);
        foreach (IGrouping<int, Symbol> level in terminals.GroupBy(terminal => terminal.Precedence.Level))
        {
            Symbol[] members = [.. level.OrderBy(terminal => terminal.Precedence.Span.Start)];
            string remedy = Array.Find(members, member => withoutLevel.Contains(member.Spelling)) is { } twin
                ? $"{twin.Name} and {withoutLevel[twin.Spelling].First().Name} are two tokens. Write both alike."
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
            IEnumerable<Resolution> unreported = construction.SlrOnlyResolutions(state).Where(reported.Add);
            foreach (IGrouping<Rule, Resolution> group in unreported.GroupBy(resolution => resolution.Rule))
            {
                string terminals = Wording.List(group.Select(resolution => resolution.Terminal));
                bool losesShift = group.Any(resolution => resolution.Outcome != ActionKind.Shift);
                string harm = losesShift ? " The parser loses a shift, and may reject valid input." : "";
                string problem = Invariant($"In state {state.Index}, precedence decides between the rule \"{group.Key}\" ")
                    + $"and {terminals}, a clash that LALR(1) would not have.{harm}";
                diagnostics.Report(Codes.SlrOnlyResolution, group.Key.Span, problem, "Use the algorithm auto or lalr.");
            }
        }
    }
}
