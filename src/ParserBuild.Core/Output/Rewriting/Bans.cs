using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>
/// The table's precedence decisions as bans on trees. A rule that is not reduced on a terminal cannot lie on the right edge of a
/// phrase that the terminal follows. A rule <c>A: x B</c> that is reduced in place of a shift for <c>C: B t y</c> cannot have that
/// rule on the left edge of its B.
/// </summary>
internal sealed class Bans
{
    private readonly Grammar _grammar;
    private readonly GrammarSets _sets;
    private readonly GreedyRules? _greedy;
    private readonly DiagnosticBag _diagnostics;

    // The bans before each terminal, under each rule, and after the dot of each item.
    private readonly RuleSet[] _before;
    private readonly RuleSet[] _under;
    private readonly Dictionary<Item, (RuleSet Banned, Resolution? Cause)> _after = [];

    // The rules after which %nonassoc makes some terminal an error.
    private readonly RuleSet _nonassociative = new();

    // By nonterminal: the banned rules that can lie on each edge of its trees.
    private readonly RuleSet[] _leftEdge;
    private readonly RuleSet[] _rightEdge;

    private Bans(Grammar grammar, GreedyRules? greedy, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        (_grammar, _greedy, _diagnostics, _sets) = (grammar, greedy, diagnostics, new GrammarSets(grammar, cancel));
        (_before, _under) = (RuleSet.NewArray(grammar.TerminalCount), RuleSet.NewArray(grammar.Rules.Length));
        (_leftEdge, _rightEdge) = (RuleSet.NewArray(grammar.Symbols.Length), RuleSet.NewArray(grammar.Symbols.Length));
    }

    /// <summary>Null, with an error, if a decision is of neither form.</summary>
    /// <param name="greedy">Rules whose shifts need no ban, since they will read on in any case.</param>
    public static Bans? Of(Rulings rulings, GreedyRules? greedy, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        var bans = new Bans(rulings.Table.Grammar, greedy, diagnostics, cancel);
        ParseState[] states = rulings.Table.States;
        if (Lr0Builder.Build(bans._grammar, diagnostics, cancel) is not { } automaton) return null;
        TerminalSet[] reducedOn = bans.FindReductions(states, automaton, cancel);
        foreach (ParseState state in states)
        {
            cancel.ThrowIfCancellationRequested();
            if (!state.Resolutions.All(resolution => bans.TryAdd(state, resolution, rulings, reducedOn[resolution.Rule.Index])) || !bans.CheckErrors(state)) return null;
        }

        bans.FindEdges(cancel);
        return states.All(state => bans.TryAddItems(state, states)) ? bans : null;
    }

    /// <summary>The rules banned from the left edge of a symbol of a rule, given those banned from the rule's own.</summary>
    public RuleSet LeftOf(Rule rule, int position, RuleSet outer)
    {
        RuleSet banned = position == 0 ? outer.Copy() : new RuleSet();
        if (_after.TryGetValue(new Item(rule, position), out (RuleSet Banned, Resolution? Cause) after)) banned.UnionWith(after.Banned);
        return banned.Intersect(_leftEdge[rule.Right[position].Index]);
    }

    /// <summary>The same for the right edge. Null, with an error, if it depends on which terminal follows.</summary>
    public RuleSet? RightOf(Rule rule, int position, RuleSet outer)
    {
        RuleSet edge = _rightEdge[rule.Right[position].Index];
        if (edge.IsEmpty) return edge;
        List<(Symbol? Terminal, RuleSet Banned)> cases = [];
        int next = position + 1;
        for (; next < rule.Right.Length; next++)
        {
            foreach (int terminal in _sets.First(rule.Right[next])) cases.Add((_grammar.Symbols[terminal], _before[terminal].Intersect(edge)));
            if (!_sets.IsNullable(rule.Right[next])) break;
        }

        // Reading on keeps a terminal from following a greedy rule, but not one that is an error inside it.
        if (_greedy?.Contains(rule) == true) outer = outer.Intersect(_nonassociative);
        if (next == rule.Right.Length) cases.Add((null, outer.Intersect(edge)));
        RuleSet first = cases[0].Banned;
        if (cases.TrueForAll(found => found.Banned.SetEquals(first))) return first;
        Symbol culprit = cases.Find(found => !found.Banned.IsEmpty).Terminal ?? cases[0].Terminal!;
        Refuse(rule, culprit, $"what {rule.Right[position].Name} may be there depends on which token follows it");
        return null;
    }

    /// <summary>By rule, the terminals before which some state reduces it. The table has no lookaheads for a state that can do nothing else.</summary>
    private TerminalSet[] FindReductions(ParseState[] states, LrState[] automaton, CancellationToken cancel)
    {
        var lookaheads = new LalrLookaheads(automaton, _sets, DefaultReductions.Accepting, cancel);
        TerminalSet[] reducedOn = TerminalSet.NewArray(_grammar.Rules.Length);
        foreach (ParseState state in states)
        {
            if (automaton[state.Origin].IsConsistent && lookaheads.OfReductions[state.Origin] is [var only]) reducedOn[state.Reductions[0].Rule.Index].UnionWith(only);
            foreach (Reduction reduction in state.Reductions) reducedOn[reduction.Rule.Index].UnionWith(reduction.Lookaheads);
        }

        return reducedOn;
    }

    private bool TryAdd(ParseState state, Resolution resolution, Rulings rulings, TerminalSet reducedOn)
    {
        (Rule rule, Symbol terminal, ActionKind outcome) = resolution;
        if (outcome != ActionKind.Reduce && !_before[terminal.Index].Contains(rule.Index))
        {
            if (reducedOn.Contains(terminal.Index)) return Refuse(rule, terminal, "elsewhere the rule is reduced on that token");
            if (outcome == ActionKind.Error) _nonassociative.Add(rule.Index);
            if (outcome == ActionKind.Error || _greedy?.Contains(rule) != true) _before[terminal.Index].Add(rule.Index);
        }

        foreach (Item item in state.Kernel.Where(item => outcome != ActionKind.Shift && item.Next is { } next && _sets.First(next).Contains(terminal.Index)))
        {
            bool isOperator = item.Dot == 1 && rule.Right.Length > 1 && !item.Rule.Right[0].IsTerminal && !_sets.IsNullable(item.Next!);
            foreach (int other in _sets.First(item.Next!)) isOperator &= rulings[rule, other] >= Ruling.Reduce;
            if (!isOperator) return Refuse(rule, terminal, $"it cuts off \"{item}\", which is not an operator of one level");
            _under[rule.Index].Add(item.Rule.Index);
        }

        return true;
    }

    /// <summary>The error that one rule makes of a terminal also overrules the other rules of the state, and no decision records that.</summary>
    private bool CheckErrors(ParseState state) => state.Reductions.All(reduction =>
        reduction.Lookaheads.Intersect(state.Errors) is not { IsEmpty: false } overruled
        || Refuse(reduction.Rule, _grammar.Symbols[overruled.First()], "%nonassoc makes that token an error for another rule that ends in the same place"));

    private void FindEdges(CancellationToken cancel)
    {
        RuleSet left = new(), right = new();
        foreach (RuleSet banned in _under) left.UnionWith(banned);
        foreach (RuleSet banned in _before) right.UnionWith(banned);
        Digraph beginsWith = new(_leftEdge.Length), endsWith = new(_leftEdge.Length);
        foreach (Rule rule in _grammar.Rules)
        {
            if (left.Contains(rule.Index)) _leftEdge[rule.Left.Index].Add(rule.Index);
            if (right.Contains(rule.Index)) _rightEdge[rule.Left.Index].Add(rule.Index);
            if (rule.Right.Length > 0) beginsWith.Add(rule.Left.Index, rule.Right[0].Index);
            foreach (Symbol last in _sets.Back(rule)) endsWith.Add(rule.Left.Index, last.Index);
        }

        beginsWith.Close(_leftEdge, cancel);
        endsWith.Close(_rightEdge, cancel);
    }

    /// <summary>A state cuts an operator off for all its items, not only for the rule that wins. Each item must lose the same in all its states.</summary>
    private bool TryAddItems(ParseState state, ParseState[] states)
    {
        Resolution[] cuts = [.. state.Gotos.SelectMany(step => states[step.Target].Resolutions).Where(found => found.Outcome != ActionKind.Shift)];
        var banned = new RuleSet();
        foreach (Resolution cut in cuts) banned.UnionWith(_under[cut.Rule.Index]);
        foreach (Item item in state.Kernel.Where(item => item.Next is { IsTerminal: false }))
        {
            RuleSet own = banned.Intersect(_leftEdge[item.Next!.Index]);
            if (!_after.TryGetValue(item, out (RuleSet Banned, Resolution? Cause) known)) _after[item] = known = (own, cuts.FirstOrDefault());
            if (own.SetEquals(known.Banned)) continue;
            Resolution cause = cuts.FirstOrDefault() ?? known.Cause!;
            return Refuse(cause.Rule, cause.Terminal, $"it cuts the operand of \"{item}\" short in some places only");
        }

        return true;
    }

    private bool Refuse(Rule rule, Symbol terminal, string reason)
    {
        Rulings.Refuse(_diagnostics, _grammar, rule, terminal, reason);
        return false;
    }
}
