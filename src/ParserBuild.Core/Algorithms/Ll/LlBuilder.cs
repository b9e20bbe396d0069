using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>Takes a grammar through the three rewrites to its LL(1) table.</summary>
internal static class LlBuilder
{
    /// <summary>Null, with an error, if a rewrite cannot keep the meaning or grows too large. Conflicts are left to the gate.</summary>
    public static LlTable? Build(Grammar source, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (WithoutErrorRules(source, diagnostics) is not { } written || HidesLeftRecursion(written, diagnostics, cancel)) return null;
        Rulings? rulings = null;
        if (Rulings.AreDeclared(source) && (rulings = Rulings.Of(source, diagnostics, cancel)) is null) return null;

        var names = new FreshNames(source);
        HashSet<Symbol> ranked = [.. rulings?.Table.States.SelectMany(state => state.Resolutions).Select(resolution => resolution.Rule.Left) ?? []];
        if (LeftRecursion.Remove(written, names, AreShared, diagnostics, cancel) is not { } grammar) return null;
        grammar = LeftFactoring.Apply(grammar, names, LeftFactoring.MaxProductionsToRun, cancel);
        StackEffects.Mark(grammar, cancel);

        OperandLevels? levels = null;
        if (ranked.Count > 0 && (levels = OperandLevels.Apply(grammar, rulings!, names, diagnostics, cancel)) is null) return null;
        return Tabulate(grammar.Renumbered(), levels, rulings?.Table.ResolvedByPrecedence ?? 0, cancel);

        // Precedence copies a nonterminal for each level, and the copies share its operands.
        bool AreShared(List<Production> operands) => operands.Count > 1 && ranked.Contains(operands[0].Left.Origin);
    }

    private static LlGrammar? WithoutErrorRules(Grammar source, DiagnosticBag diagnostics)
    {
        Rule[] recovering = Array.FindAll(source.Rules, rule => rule.Right.Contains(source.Error));
        LlGrammar grammar = Witnesses.Prune(LlGrammar.Of(source, source.Rules.Except(recovering)));
        if (recovering.Length == 0) return grammar;
        string rules = Wording.List(Array.ConvertAll(recovering, rule => Wording.Cite(rule, source)));
        if (grammar.Productions.Length == 0)
        {
            diagnostics.Report(
                Codes.NotForLl, recovering[0].Span, $"Every sentence needs a rule with error, and an LL(1) parser leaves those out: {rules}.", "Add a rule for valid input.");
            return null;
        }

        diagnostics.Report(
            Codes.ErrorRulesLeftOut,
            recovering[0].Span,
            $"An LL(1) parser recovers from errors by itself and leaves out the rules with error, so their actions never run: {rules}.",
            "Use an LR algorithm if the program needs them.");
        return grammar;
    }

    private static bool HidesLeftRecursion(LlGrammar grammar, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        var corners = new LeftCorners(grammar, new LlSets(grammar, cancel), cancel);
        Production[] hiding = Array.FindAll(grammar.Productions, production => corners.LastRecursion(production) > 0);
        foreach (Production production in hiding)
        {
            Rule rule = production.Right[production.Right.Length - 1].Marker!;
            string empty = rule.Right[0].IsMidRule ? "its first action" : $"the empty {rule.Right[0].Name}";
            diagnostics.Report(
                Codes.LeftRecursionStays,
                rule.Span,
                $"The rule \"{rule}\" is left-recursive behind {empty}. A parser would have to reduce that once for each repetition, before it has read any of them.",
                "Move it after the recursion, or let \"parserbuild rewrite\" print rules for the same language without it.");
        }

        return hiding.Length > 0;
    }

    private static LlTable Tabulate(LlGrammar grammar, OperandLevels? levels, int resolved, CancellationToken cancel)
    {
        var sets = new LlSets(grammar, cancel);
        TerminalSet[] lookaheads = Array.ConvertAll(
            grammar.Productions, production => levels is null ? sets.Predict(production) : sets.Predict(production).Except(levels.Barred[production]));
        List<LlConflict> conflicts = [];
        foreach (LlNonterminal nonterminal in grammar.Nonterminals)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (int terminal in TerminalSet.InSeveral(nonterminal.Productions.Select(production => lookaheads[production.Index])))
            {
                // Reading the terminal wins over leaving it to a caller, as a shift does in yacc: an else goes to the nearest if.
                (Production Production, bool Reads)[] rivals =
                [
                    .. from production in nonterminal.Productions
                       where lookaheads[production.Index].Contains(terminal)
                       let reads = sets.Reads(production, terminal)
                       orderby reads descending, production.FindRule()?.Index ?? int.MaxValue
                       select (production, reads),
                ];
                foreach ((Production loser, _) in rivals.Skip(1)) lookaheads[loser.Index].Remove(terminal);
                conflicts.Add(new(grammar.Source.Symbols[terminal], Array.ConvertAll(rivals, rival => rival.Production), rivals[0].Reads != rivals[rivals.Length - 1].Reads));
            }
        }

        TerminalSet[] errors = Array.ConvertAll(grammar.Nonterminals, nonterminal => levels?.Errors[nonterminal] ?? new TerminalSet());
        return new LlTable(grammar, sets, lookaheads, errors) { Conflicts = conflicts, ResolvedByPrecedence = resolved };
    }
}
