using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Lr;

/// <summary>
/// Builds the table that a <see cref="PrecedencePlan"/> would give, to see whether the plan loses input.
/// </summary>
internal sealed class PrecedenceTrial(Construction construction, LossSearch losses, CancellationToken cancel)
{
    private const long StepsForAllPlans = 5_000_000;
    private const int StepsPerState = 200;

    private readonly Grammar _grammar = construction.Table.Grammar;
    private readonly StepBudget _budget = new(StepsForAllPlans, cancel);
    private readonly Dictionary<PrecedencePlan, string> _warnings = [];

    /// <summary>The sentence that warns of a loss; empty if there is shown to be none.</summary>
    public string Warn(PrecedencePlan plan)
    {
        if (_warnings.TryGetValue(plan, out string? known)) return known;
        return _warnings[plan] = Try(plan);
    }

    private string Try(PrecedencePlan plan)
    {
        _budget.Spend((long)StepsPerState * construction.Table.States.Length);
        if (_budget.IsSpent) return LossWording.MayReject;

        var sets = new GrammarSets(Apply(plan), cancel);
        var ignored = new DiagnosticBag(_grammar.File);
        if (Lr0Builder.Build(sets.Grammar, ignored, cancel) is not { } automaton) return LossWording.MayReject;
        ParseTable? cured = Construction.Build(automaton, sets, construction.Requested, ignored, cancel)?.Table;
        if (cured is null) return LossWording.MayReject;

        // The real cure makes a copy of "e: e ('+' | '*') e" for each operator, each with its own level. The trial has
        // one rule with the level of the first, so its table does not show all that the cure decides.
        Symbol[] grouped = [.. plan.Rules.SelectMany(plan.OperatorsOf)];
        IEnumerable<Precedence> levels = grouped.Select(plan.PrecedenceOf);
        bool hidesNonassoc = levels.Any(level => level.Associativity == Associativity.NonAssociative);
        if (!hidesNonassoc && new SafeResolutions(sets, _budget).AreAllSafe(cured, HasGroup)) return "";
        return grouped.Length > 0 ? LossWording.MayReject : losses.Warn(cured, plan.Rules);

        bool HasGroup(Rule copy) => plan.OperatorsOf(_grammar.Rules[copy.Index]).Any();
    }

    /// <summary>As much of the cured grammar as its table depends on. Symbols and rules keep their numbers.</summary>
    private Grammar Apply(PrecedencePlan plan)
    {
        Symbol[] symbols = Array.ConvertAll(_grammar.Symbols, symbol => Copy(symbol, plan.PrecedenceOf(symbol)));
        Rule[] rules = Array.ConvertAll(_grammar.Rules, rule => new Rule
        {
            Index = rule.Index,
            Left = symbols[rule.Left.Index],
            Right = Array.ConvertAll(rule.Right, part => symbols[part.Index]),
            PrecedenceSymbol = Copy(_grammar.Undefined, plan.PrecedenceOf(rule)),
        });
        return new Grammar(_grammar.File, symbols, rules) { TableSettings = _grammar.TableSettings };
    }

    private static Symbol Copy(Symbol symbol, Precedence precedence) =>
        new() { Index = symbol.Index, IsTerminal = symbol.IsTerminal, Name = symbol.Name, Precedence = precedence };
}
