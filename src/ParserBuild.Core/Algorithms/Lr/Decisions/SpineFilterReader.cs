using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Transforms;
using ParserBuild.Core.Transforms.Levels;

namespace ParserBuild.Core.Algorithms.Lr.Decisions;

/// <summary>Restates the precedence decisions of an LALR(1) table as a <see cref="SpineFilter"/>.</summary>
/// <remarks>
/// Each decision removes an action from the table, and with it some trees:
/// <list type="bullet">
/// <item>A lost reduction. If <c>e: e '+' e</c> is not reduced on <c>'*'</c>, it cannot lie on the right spine of a
/// phrase that <c>'*'</c> follows.</item>
/// <item>A lost shift. If <c>e: e '*' e</c> is reduced where <c>e: e . '+' e</c> could shift, a sum cannot lie on the
/// left spine of the product's last operand.</item>
/// </list>
/// <c>%nonassoc</c> removes both actions. A table is refused if the filter would not remove exactly the same trees.
/// </remarks>
internal sealed class SpineFilterReader
{
    private readonly Grammar _grammar;
    private readonly GrammarSets _sets;
    private readonly ParseState[] _states;
    private readonly PrecedenceDecisions _decisions;
    private readonly DiagnosticBag _diagnostics;
    private readonly SpineFilter _filter;

    // For each rule, the rules that lose to it: it is reduced where they would shift their operator.
    private readonly RuleSet[] _overruledBy;

    // For each item, a decision of precedence that limits the operand after its dot, if any. Only messages use it.
    private readonly Dictionary<Item, Resolution?> _causes = [];

    private SpineFilterReader(LalrDecisions lalr, RuleSet greedy, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        _grammar = lalr.Table.Grammar;
        _states = lalr.Table.States;
        _decisions = lalr.ByRule;
        _diagnostics = diagnostics;
        _sets = new GrammarSets(_grammar, cancel);
        _overruledBy = RuleSet.NewArray(_grammar.Rules.Length);
        _filter = new SpineFilter
        {
            Sets = _sets,
            ForbiddenBefore = RuleSet.NewArray(_grammar.TerminalCount),
            ForbiddenAtOperand = [],
            OnLeftSpine = RuleSet.NewArray(_grammar.Symbols.Length),
            OnRightSpine = RuleSet.NewArray(_grammar.Symbols.Length),
            NonAssociative = new RuleSet(),
            Greedy = greedy,
        };
    }

    /// <summary>Returns null, after an error, if no filter says the same as the decisions.</summary>
    /// <param name="greedy">See <see cref="SpineFilter.Greedy"/>.</param>
    public static SpineFilter? Read(
        LalrDecisions lalr, RuleSet greedy, DiagnosticBag diagnostics, CancellationToken cancel) =>
        new SpineFilterReader(lalr, greedy, diagnostics, cancel).Read(cancel);

    private static RuleSet UnionOf(IEnumerable<RuleSet> sets)
    {
        var union = new RuleSet();
        foreach (RuleSet set in sets) union.UnionWith(set);
        return union;
    }

    private SpineFilter? Read(CancellationToken cancel)
    {
        if (Lr0Builder.Build(_grammar, _diagnostics, cancel) is not { } automaton) return null;
        TerminalSet[] reducedOn = FindReductionLookaheads(automaton, cancel);
        foreach (ParseState state in _states)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (Resolution resolution in state.Resolutions)
            {
                if (resolution.Outcome != ActionKind.Reduce && !TryAddLostReduction(resolution, reducedOn)) return null;
                if (resolution.Outcome != ActionKind.Shift && !TryAddLostShift(resolution, state)) return null;
            }

            if (!CheckErrors(state)) return null;
        }

        FindSpines(cancel);
        return _states.All(TryAddOperands) ? _filter : null;
    }

    /// <summary>By rule, the terminals on which some state reduces it.</summary>
    private TerminalSet[] FindReductionLookaheads(LrState[] automaton, CancellationToken cancel)
    {
        // The table has no lookaheads for a state whose only action is one reduction, so they are computed here.
        var lookaheads = new LalrLookaheads(automaton, _sets, DefaultReductions.Accepting, cancel);
        TerminalSet[] reducedOn = TerminalSet.NewArray(_grammar.Rules.Length);
        foreach (ParseState state in _states)
        {
            if (automaton[state.Origin].IsConsistent && lookaheads.OfReductions[state.Origin] is [var only])
            {
                reducedOn[state.Reductions[0].Rule.Index].UnionWith(only);
            }

            foreach (Reduction reduction in state.Reductions)
            {
                reducedOn[reduction.Rule.Index].UnionWith(reduction.Lookaheads);
            }
        }

        return reducedOn;
    }

    private bool TryAddLostReduction(Resolution resolution, TerminalSet[] reducedOn)
    {
        (Rule rule, Symbol terminal, ActionKind outcome) = resolution;
        RuleSet forbidden = _filter.ForbiddenBefore[terminal.Index];
        if (forbidden.Contains(rule.Index)) return true;
        if (reducedOn[rule.Index].Contains(terminal.Index))
        {
            return Refuse(rule, terminal, "elsewhere the rule is reduced on that token");
        }

        bool isError = outcome == ActionKind.Error;
        if (isError) _filter.NonAssociative.Add(rule.Index);
        if (isError || !_filter.Greedy.Contains(rule.Index)) forbidden.Add(rule.Index);
        return true;
    }

    private bool TryAddLostShift(Resolution resolution, ParseState state)
    {
        (Rule rule, Symbol terminal, _) = resolution;
        foreach (Item item in state.Kernel)
        {
            if (item.Next is not { } next || !_sets.First(next).Contains(terminal.Index)) continue;
            if (!IsOverruledOperator(item, next, rule))
            {
                return Refuse(rule, terminal, $"it cuts off \"{item}\", which is not an operator of one level");
            }

            _overruledBy[rule.Index].Add(item.Rule.Index);
        }

        return true;
    }

    /// <summary>
    /// Whether the item has its dot just after a left operand, as in <c>e: e . '+' e</c>, and loses to the complete rule
    /// on every terminal with which it could continue. Only then can the item's whole rule be forbidden.
    /// </summary>
    private bool IsOverruledOperator(Item item, Symbol next, Rule complete)
    {
        bool followsOperand = item.Dot == 1 && !item.Rule.Right[0].IsTerminal;
        return followsOperand
            && complete.Right.Length > 1
            && !_sets.IsNullable(next)
            && _sets.First(next).All(terminal => _decisions[complete, terminal] >= Decision.Reduce);
    }

    /// <summary>
    /// A <c>%nonassoc</c> error for one rule also overrules the state's other reductions. No decision records that, so
    /// such a state is refused.
    /// </summary>
    private bool CheckErrors(ParseState state)
    {
        foreach (Reduction reduction in state.Reductions)
        {
            TerminalSet overruled = reduction.Lookaheads.Intersect(state.Errors);
            if (overruled.IsEmpty) continue;
            const string Reason = "%nonassoc makes that token an error for another rule that ends in the same place";
            return Refuse(reduction.Rule, _grammar.Symbols[overruled.First()], Reason);
        }

        return true;
    }

    /// <summary>Finds which of the forbidden rules can lie on the spines of each nonterminal.</summary>
    private void FindSpines(CancellationToken cancel)
    {
        RuleSet forbiddenOnLeft = UnionOf(_overruledBy);
        RuleSet forbiddenOnRight = UnionOf(_filter.ForbiddenBefore);
        var beginsWith = new Digraph(_grammar.Symbols.Length);
        var endsWith = new Digraph(_grammar.Symbols.Length);
        foreach (Rule rule in _grammar.Rules)
        {
            if (forbiddenOnLeft.Contains(rule.Index)) _filter.OnLeftSpine[rule.Left.Index].Add(rule.Index);
            if (forbiddenOnRight.Contains(rule.Index)) _filter.OnRightSpine[rule.Left.Index].Add(rule.Index);
            if (rule.Right.Length > 0) beginsWith.Add(rule.Left.Index, rule.Right[0].Index);
            foreach (Symbol last in _sets.Back(rule)) endsWith.Add(rule.Left.Index, last.Index);
        }

        beginsWith.Close(_filter.OnLeftSpine, cancel);
        endsWith.Close(_filter.OnRightSpine, cancel);
    }

    /// <summary>
    /// Records which rules are forbidden in each operand that a state is about to read. If precedence removes a shift
    /// from the state after that operand, it limits the operand for all the items here, and not only for the rule that
    /// won. The same rules must be forbidden to an item in every state that has it.
    /// </summary>
    private bool TryAddOperands(ParseState state)
    {
        Resolution[] lostShifts =
        [
            .. from transition in state.Gotos
               from resolution in _states[transition.Target].Resolutions
               where resolution.Outcome != ActionKind.Shift
               select resolution,
        ];
        RuleSet overruled = UnionOf(lostShifts.Select(resolution => _overruledBy[resolution.Rule.Index]));
        foreach (Item item in state.Kernel)
        {
            if (item.Next is not { IsTerminal: false } operand) continue;
            RuleSet forbidden = overruled.Intersect(_filter.OnLeftSpine[operand.Index]);
            if (!_filter.ForbiddenAtOperand.TryGetValue((item.Rule, item.Dot), out RuleSet? elsewhere))
            {
                _filter.ForbiddenAtOperand[(item.Rule, item.Dot)] = forbidden;
                _causes[item] = lostShifts.FirstOrDefault();
            }
            else if (!forbidden.SetEquals(elsewhere))
            {
                Resolution cause = lostShifts.FirstOrDefault() ?? _causes[item]!;
                return Refuse(cause.Rule, cause.Terminal, $"it cuts the operand of \"{item}\" short in some places only");
            }
        }

        return true;
    }

    /// <summary>Reports the error, and returns false.</summary>
    private bool Refuse(Rule rule, Symbol terminal, string reason)
    {
        _diagnostics.ReportPrecedenceStays(_grammar, rule, terminal, reason);
        return false;
    }
}
