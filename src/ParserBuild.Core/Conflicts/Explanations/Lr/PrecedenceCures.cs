using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Lr;

/// <summary>
/// Words the causes that precedence settles. Causes that share a nonterminal or a token are a family, and get one
/// <see cref="PrecedencePlan"/>.
/// </summary>
internal sealed class PrecedenceCures
{
    private readonly Grammar _grammar;
    private readonly PrecedenceTrial? _trial;
    private readonly Dictionary<Symbol, PrecedencePlan> _planOfTerminal = [];
    private readonly Dictionary<PrecedencePlan, Fix?> _fixes = [];

    /// <param name="trial">Null to spend no time on what a cure loses.</param>
    public PrecedenceCures(
        Construction construction, NestingFinder finder, PrecedenceTrial? trial, CureEditor editor, CancellationToken cancel)
    {
        _trial = trial;
        _grammar = construction.Table.Grammar;
        var names = new FreshNames(_grammar);
        foreach (IEnumerable<Nesting> family in Families(FindNestings(construction, finder, cancel)))
        {
            cancel.ThrowIfCancellationRequested();
            var plan = new PrecedencePlan(_grammar, [.. family], names, editor);
            foreach (Nesting nesting in family) _planOfTerminal[nesting.Terminal] = plan;
        }
    }

    public Diagnosis Diagnose(Nesting nesting)
    {
        if (NeedsInlining(nesting)) return Inlining(nesting.HiddenOperator!, nesting.Rule);
        PrecedencePlan plan = _planOfTerminal[nesting.Terminal];
        string loss = _trial?.Warn(plan) ?? LossWording.MayReject;
        string caveats = WhatToCheck(plan, nesting) + loss;
        Diagnosis diagnosis = nesting.IsDangling ? Dangling(nesting, plan, caveats) : Operator(nesting, caveats);
        return diagnosis with { Edits = plan.Edits, Fix = FixFor(plan, loss) };
    }

    private static string WhatToCheck(PrecedencePlan plan, Nesting nesting)
    {
        if (plan.GuessesOrder) return " Later lines bind tighter; check the order and the associativity.";
        return nesting.IsDangling ? "" : " Check the associativity.";
    }

    private static Diagnosis Operator(Nesting nesting, string caveats)
    {
        string hint = nesting.HiddenOperator is { IsGenerated: false } hidden
            ? $" To rank the operators of {hidden} apart, define it with %rule %inline instead."
            : "";
        return new Diagnosis(CauseKind.Operator, WhatIsMissing(nesting), $"Declare precedence as below.{caveats}{hint}");
    }

    private static Diagnosis Dangling(Nesting nesting, PrecedencePlan plan, string caveats)
    {
        Symbol tail = nesting.Terminal;
        Rule owner = nesting.Continued.Rule;
        Symbol opener = owner.Right[0].IsTerminal ? owner.Right[0] : owner.Left;
        string what = TokenWords.IsElse(tail) ? "a dangling else" : $"{tail} dangles like an else";
        string summary = $"{what}, which could belong to an inner or an outer {opener}";
        string cure = plan.Shifts(nesting)
            ? $"To give {tail} to the nearest {opener}, declare precedence as below."
            : "Declare precedence as below.";
        return new Diagnosis(CauseKind.DanglingElse, summary, cure + caveats);
    }

    private static string WhatIsMissing(Nesting nesting)
    {
        (Rule rule, Symbol terminal) = (nesting.Rule, nesting.Terminal);
        bool ruleHasLevel = rule.Precedence.IsDeclared;
        bool terminalHasLevel = terminal.Precedence.IsDeclared;
        if (nesting.IsApplication && !terminalHasLevel)
        {
            return $"{terminal} can begin an operand of \"{nesting.Continued.Rule}\", and has no precedence";
        }

        if (ruleHasLevel && terminalHasLevel) return $"%precedence gives {terminal} a level but no associativity";
        if (ruleHasLevel || rule.PrecedenceSymbol == terminal) return $"the operator {terminal} has no precedence";

        bool hasOneOperator = !rule.HasExplicitPrecedence && rule.Right.Count(symbol => symbol.IsTerminal) == 1;
        Symbol? own = hasOneOperator ? rule.PrecedenceSymbol : null;
        return (own, terminalHasLevel) switch
        {
            (null, true) => $"the rule \"{rule}\" has no precedence",
            (null, false) => $"neither the operator {terminal} nor the rule before it has precedence",
            (_, true) => $"the operator {own} has no precedence",
            (_, false) => $"the operators {own} and {terminal} have no precedence",
        };
    }

    /// <summary>The nestings of the whole table, each once.</summary>
    private List<Nesting> FindNestings(Construction construction, NestingFinder finder, CancellationToken cancel)
    {
        List<Nesting> nestings = [];
        HashSet<NestingKey> seen = [];
        foreach (ParseState state in construction.Table.States)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (Conflict conflict in state.Conflicts)
            {
                if (ConflictKind.ShiftReduce.IsSlrOnly(construction, state, conflict)) continue;
                foreach (Nesting nesting in finder.Find(state, conflict))
                {
                    if (!NeedsInlining(nesting) && seen.Add(NestingKey.Of(nesting))) nestings.Add(nesting);
                }
            }
        }

        return nestings;
    }

    private IEnumerable<IEnumerable<Nesting>> Families(List<Nesting> nestings)
    {
        var related = new UnionFind(_grammar.Symbols.Length);
        foreach (Nesting nesting in nestings)
        {
            Symbol left = nesting.Rule.Left;
            related.Join(nesting.Terminal.Index, left.Index);
            if (nesting.Rule.PrecedenceSymbol is not { } own) continue;
            if (!nesting.IsDangling || own.Precedence.IsDeclared) related.Join(own.Index, left.Index);
        }

        return nestings.GroupBy(nesting => related.Find(nesting.Terminal.Index));
    }

    private Fix? FixFor(PrecedencePlan plan, string loss)
    {
        if (_fixes.TryGetValue(plan, out Fix? known)) return known;
        return _fixes[plan] = CureFix.From($"Declare precedence for {Wording.List(plan.Terminals)}", plan.Edits, loss);
    }

    /// <summary>
    /// Whether the rule is <c>e: e op e</c>, and the operators of <c>op</c> have levels that it cannot see.
    /// A <c>%prec</c> is no cure then, because it would give them all one level.
    /// </summary>
    private bool NeedsInlining(Nesting nesting)
    {
        if (nesting.Rule.Precedence.IsDeclared) return false;
        if (nesting.HiddenOperator is not { IsGenerated: false } hidden) return false;
        return _grammar.RulesOf(hidden).All(rule => rule.Right is [{ IsTerminal: true, Precedence.IsDeclared: true }]);
    }

    private Diagnosis Inlining(Symbol hidden, Rule rule) => new(
        CauseKind.Operator,
        $"{hidden} hides the precedence of its operators from the rule \"{rule}\"",
        $"Move the rules of {hidden} ({Wording.Line(hidden.Span, _grammar)}) before the first %%, "
        + $"as \"%rule %inline {hidden} : ... ;\". Each operator then gives the rule its own level."
        + LossWording.MayReject);

    /// <summary>Equal for the nestings that need the same edits.</summary>
    /// <param name="Owner">
    /// For the empty rule of an option, the rule that uses it, since each such rule is edited.
    /// </param>
    private sealed record NestingKey(Rule Rule, Symbol Terminal, bool IsDangling, Rule? Owner)
    {
        public static NestingKey Of(Nesting nesting)
        {
            Rule? owner = nesting.Rule.Left.IsGenerated ? nesting.Continued.Rule : null;
            return new NestingKey(nesting.Rule, nesting.Terminal, nesting.IsDangling, owner);
        }
    }
}
