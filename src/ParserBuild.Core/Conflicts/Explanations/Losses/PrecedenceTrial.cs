using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Losses;

/// <summary>Builds the table that a <see cref="PrecedencePlan"/> would give, to see whether the plan loses input.</summary>
internal sealed class PrecedenceTrial(Construction construction, LossSearch losses, CancellationToken cancel)
{
    private const long StepsForAllPlans = 5_000_000;
    private const int StepsPerState = 200;

    private readonly Grammar _grammar = construction.Table.Grammar;
    private readonly StepBudget _budget = new(StepsForAllPlans, cancel);
    private readonly Dictionary<PrecedencePlan, string> _warnings = [];

    /// <summary>The sentence that warns of a loss; empty if there is shown to be none.</summary>
    public string Warn(PrecedencePlan plan) => _warnings.TryGetValue(plan, out string? known) ? known : _warnings[plan] = Try(plan);

    private string Try(PrecedencePlan plan)
    {
        _budget.Spend((long)StepsPerState * construction.Table.States.Length);
        if (_budget.IsSpent) return LossWording.MayReject;

        var sets = new GrammarSets(Apply(plan), cancel);
        var unheard = new DiagnosticBag(_grammar.File);
        if (Lr0Builder.Build(sets.Grammar, unheard, cancel) is not { } automaton) return LossWording.MayReject;
        ParseTable? cured = Construction.Build(automaton, sets, construction.Requested, unheard, cancel)?.Table;
        if (cured is null) return LossWording.MayReject;

        // The real cure writes such a rule out, once for each operator of its group. Here it has the level of the first.
        Symbol[] grouped = [.. plan.Rules.SelectMany(plan.OperatorsOf)];
        bool hidesNonassoc = grouped.Any(member => plan.PrecedenceOf(member).Associativity == Associativity.NonAssociative);
        if (!hidesNonassoc && new SafeResolutions(sets, _budget).AreAllSafe(cured, HasGroup)) return "";
        return grouped.Length > 0 ? LossWording.MayReject : losses.Warn(cured, plan.Rules);

        bool HasGroup(Rule twin) => plan.OperatorsOf(_grammar.Rules[twin.Index]).Any();
    }

    /// <summary>As much of the cured grammar as its table depends on. Symbols and rules keep their numbers.</summary>
    private Grammar Apply(PrecedencePlan plan)
    {
        Symbol[] symbols = Array.ConvertAll(_grammar.Symbols, symbol => Ranked(symbol, plan.PrecedenceOf(symbol)));
        Rule[] rules = Array.ConvertAll(_grammar.Rules, rule => new Rule
        {
            Index = rule.Index,
            Left = symbols[rule.Left.Index],
            Right = Array.ConvertAll(rule.Right, part => symbols[part.Index]),
            PrecedenceSymbol = Ranked(_grammar.Undefined, plan.PrecedenceOf(rule)),
        });
        return new Grammar(_grammar.File, symbols, rules) { TableSettings = _grammar.TableSettings };
    }

    private static Symbol Ranked(Symbol symbol, Precedence precedence) =>
        new() { Index = symbol.Index, IsTerminal = symbol.IsTerminal, Name = symbol.Name, Precedence = precedence };
}
