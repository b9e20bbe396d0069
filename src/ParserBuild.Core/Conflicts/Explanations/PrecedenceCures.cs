using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>Words the causes that precedence settles. Those that share a nonterminal or a token are a family, and get one plan.</summary>
internal sealed class PrecedenceCures
{
    private readonly Grammar _grammar;
    private readonly PrecedenceTrial? _trial;
    private readonly Dictionary<Symbol, PrecedencePlan> _plans = [];

    /// <param name="trial">Null to spend no time on what a cure loses.</param>
    public PrecedenceCures(Construction construction, NestingFinder finder, PrecedenceTrial? trial, CancellationToken cancel)
    {
        _trial = trial;
        _grammar = construction.Table.Grammar;
        List<Nesting> nestings = [];
        HashSet<(Rule, Symbol, bool, Rule?)> seen = [];
        foreach (ParseState state in construction.Table.States)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (Conflict conflict in state.Conflicts.Where(conflict => !ConflictKind.ShiftReduce.IsSlrOnly(construction, state, conflict)))
            {
                nestings.AddRange(finder.Find(state, conflict).Where(nesting => !NeedsInlining(nesting) && seen.Add(KeyOf(nesting))));
            }
        }

        var families = new UnionFind(_grammar.Symbols.Length);
        foreach (Nesting nesting in nestings)
        {
            families.Join(nesting.Terminal.Index, nesting.Rule.Left.Index);
            if (nesting.Rule.PrecedenceSymbol is { } own && (!nesting.IsDangling || own.Precedence.IsDeclared)) families.Join(own.Index, nesting.Rule.Left.Index);
        }

        var names = new FreshNames(_grammar);
        foreach (IGrouping<int, Nesting> family in nestings.GroupBy(nesting => families.Find(nesting.Terminal.Index)))
        {
            cancel.ThrowIfCancellationRequested();
            var plan = new PrecedencePlan(_grammar, [.. family], names);
            foreach (Nesting nesting in family) _plans[nesting.Terminal] = plan;
        }
    }

    public Diagnosis Diagnose(Nesting nesting)
    {
        if (NeedsInlining(nesting)) return Inlining(nesting.HiddenOperator!, nesting.Rule);
        PrecedencePlan plan = _plans[nesting.Terminal];
        string check = plan.GuessesOrder ? " Later lines bind tighter; check the order and the associativity." : nesting.IsDangling ? "" : " Check the associativity.";
        string loss = _trial?.Warn(plan) ?? LossWording.MayReject;
        if (!nesting.IsDangling)
        {
            string hidden = nesting.HiddenOperator is { IsGenerated: false } choice ? $" To rank the operators of {choice} apart, define it with %rule %inline instead." : "";
            string advice = $"Declare precedence as below.{check}{loss}{hidden}";
            return new Diagnosis(CauseKind.Operator, Lack(nesting), advice) { Edits = plan.Edits };
        }

        string name = nesting.Terminal.Name;
        string summary = OperatorRanks.IsElse(nesting.Terminal) ? "a dangling else" : $"{name} dangles like an else";
        Rule owner = nesting.Continued.Rule;
        string nearest = (owner.Right[0].IsTerminal ? owner.Right[0] : owner.Left).Name;
        string cure = plan.Shifts(nesting) ? $"To give {name} to the nearest {nearest}, declare precedence as below." : "Declare precedence as below.";
        summary += $", which could belong to an inner or an outer {nearest}";
        return new Diagnosis(CauseKind.DanglingElse, summary, cure + check + loss) { Edits = plan.Edits };
    }

    // Several rules may share one option, and each of them needs an edit.
    private static (Rule, Symbol, bool, Rule?) KeyOf(Nesting nesting) =>
        (nesting.Rule, nesting.Terminal, nesting.IsDangling, nesting.Rule.Left.IsGenerated ? nesting.Continued.Rule : null);

    /// <summary>Whether the operators have levels that the rule cannot see. One level for the rule would silently group them all alike.</summary>
    private bool NeedsInlining(Nesting nesting) =>
        nesting is { HiddenOperator: { IsGenerated: false } choice, Rule.Precedence.IsDeclared: false }
        && Array.TrueForAll(_grammar.RulesOf(choice), rule => rule.Right is [{ IsTerminal: true, Precedence.IsDeclared: true }]);

    private Diagnosis Inlining(Symbol choice, Rule rule) => new(
        CauseKind.Operator,
        $"{choice} hides the precedence of its operators from the rule \"{rule}\"",
        $"Move the rules of {choice} ({Wording.Line(choice.Span, _grammar)}) before the first %%, "
        + $"as \"%rule %inline {choice} : ... ;\". Each operator then gives the rule its own level."
        + LossWording.MayReject);

    private static string Lack(Nesting nesting)
    {
        (Rule rule, Symbol terminal) = (nesting.Rule, nesting.Terminal);
        if (nesting.IsApplication && !terminal.Precedence.IsDeclared) return $"{terminal} can begin an operand of \"{nesting.Continued.Rule}\", and has no precedence";
        if (rule.Precedence.IsDeclared && terminal.Precedence.IsDeclared) return $"%precedence gives {terminal.Name} a level but no associativity";
        if (rule.Precedence.IsDeclared || rule.PrecedenceSymbol == terminal) return $"the operator {terminal.Name} has no precedence";
        Symbol? own = rule.HasExplicitPrecedence || rule.Right.Count(symbol => symbol.IsTerminal) != 1 ? null : rule.PrecedenceSymbol;
        if (terminal.Precedence.IsDeclared) return own is null ? $"the rule \"{rule}\" has no precedence" : $"the operator {own.Name} has no precedence";
        return own is null ? $"neither the operator {terminal.Name} nor the rule before it has precedence" : $"the operators {own.Name} and {terminal.Name} have no precedence";
    }
}
