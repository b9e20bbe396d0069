using ParserBuild.Core.Algorithms.Lr.Decisions;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Transforms;
using ParserBuild.Core.Transforms.Levels;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>Takes a grammar through the rewrites to its LL(1) table.</summary>
internal static class LlBuilder
{
    /// <summary>
    /// Builds the table, which may have conflicts. Returns null, after an error, if a rewrite cannot keep the grammar's
    /// meaning or grows too large.
    /// </summary>
    public static LlTable? Build(Grammar source, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (WithoutErrorRules(source, diagnostics) is not { } written) return null;
        if (!CheckNoHiddenRecursion(written, diagnostics, cancel)) return null;

        LalrDecisions? lalr = null;
        if (LalrDecisions.DeclaresPrecedence(source))
        {
            lalr = LalrDecisions.Read(source, diagnostics, cancel);
            if (lalr is null) return null;
        }

        if (Rewrite(written, lalr, diagnostics, cancel) is not { } rewritten) return null;
        return Tabulator.Tabulate(rewritten, lalr?.Table.ResolvedByPrecedence ?? 0, cancel);
    }

    /// <param name="lalr">Null if the grammar declares no precedence.</param>
    private static LeveledGrammar? Rewrite(
        LlGrammar written, LalrDecisions? lalr, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        var names = new FreshNames(written.Source);
        HashSet<Symbol> withPrecedence = [.. lalr?.Resolutions.Select(resolution => resolution.Rule.Left) ?? []];

        if (LeftRecursion.Remove(written, names, LevelsWillShare, diagnostics, cancel) is not { } looped) return null;
        LlGrammar factored = LeftFactoring.Apply(looped, names, LeftFactoring.MaxProductionsToRun, cancel);
        StackEffects.Assign(factored, cancel);
        if (lalr is null || withPrecedence.Count == 0) return LeveledGrammar.WithoutPrecedence(factored);
        return LookaheadLevels.Build(factored, lalr.ByRule, names, diagnostics, cancel);

        // Each level is a copy of its nonterminal. In a nonterminal of their own, the base cases need not be copied.
        bool LevelsWillShare(List<Production> baseCases) =>
            baseCases.Count > 1 && withPrecedence.Contains(baseCases[0].Left.Origin);
    }

    /// <summary>
    /// Converts the rules that do not use <c>error</c>. Returns null, after an error, if no sentence is left.
    /// </summary>
    private static LlGrammar? WithoutErrorRules(Grammar source, DiagnosticBag diagnostics)
    {
        Rule[] errorRules = Array.FindAll(source.Rules, rule => rule.Right.Contains(source.Error));
        LlGrammar grammar = ProductiveRules.Prune(LlGrammar.Of(source, source.Rules.Except(errorRules)));
        if (errorRules.Length == 0) return grammar;

        string cited = Wording.List(Array.ConvertAll(errorRules, rule => Wording.Cite(rule, source)));
        if (grammar.Productions.Length == 0)
        {
            diagnostics.Report(
                Codes.NotForLl,
                errorRules[0].Span,
                $"Every sentence needs a rule with error, and an LL(1) parser leaves those out: {cited}.",
                "Add a rule for valid input.");
            return null;
        }

        diagnostics.Report(
            Codes.ErrorRulesLeftOut,
            errorRules[0].Span,
            "An LL(1) parser recovers from errors by itself and leaves out the rules with error, "
                + $"so their actions never run: {cited}.",
            "Use an LR algorithm if the program needs them.");
        return grammar;
    }

    /// <summary>
    /// Reports each rule that is left-recursive behind a nullable symbol. Returns whether there is none.
    /// </summary>
    private static bool CheckNoHiddenRecursion(LlGrammar grammar, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        Production[] hiding = Array.FindAll(grammar.Productions, new LeftCorners(grammar, cancel).HasHiddenRecursion);
        foreach (Production production in hiding)
        {
            Rule rule = production.FinalMarker!;
            string nullable = rule.Right[0].IsMidRule ? "its first action" : $"the empty {rule.Right[0].Name}";
            diagnostics.Report(
                Codes.LeftRecursionStays,
                rule.Span,
                $"The rule \"{rule}\" is left-recursive behind {nullable}. "
                    + "A parser would have to reduce that once for each repetition, before it has read any of them.",
                "Move it after the recursion, or let \"parserbuild rewrite\" print rules for the same language without it.");
        }

        return hiding.Length == 0;
    }
}
