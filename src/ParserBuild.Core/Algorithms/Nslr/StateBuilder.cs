using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>Fills a state from its kernel (steps 2.1 to 2.6 of algorithm NPG4, section 4.12).</summary>
/// <remarks>
/// A state starts as in SLR(1). Where a symbol does not decide between a reduction and another action, the state is
/// expanded: the parser first parses the phrase that the symbol begins, and decides on that phrase. Take
/// <code>
/// s: a c 'a' | b d 'b';   a: 'x';   b: 'x';   c: 'y';   d: 'y';
/// </code>
/// After <c>'x'</c>, both reductions want <c>'y'</c>. Expansion takes it from them, and adds two items that shift it:
/// <code>
/// before                           after
/// a: 'x' .   reduce on c, 'y'      a: 'x' .   reduce on c
/// b: 'x' .   reduce on d, 'y'      b: 'x' .   reduce on d
///                                  c: . 'y'   shift 'y'
///                                  d: . 'y'   shift 'y'
/// </code>
/// On <c>xyb</c> the parser shifts <c>'x'</c> and <c>'y'</c>, and reduces <c>d: 'y'</c> on <c>'b'</c>. That brings it
/// back to this state with d as the lookahead, so it reduces <c>b: 'x'</c>, and then shifts b and d.
/// </remarks>
/// <param name="lalr">Null to take the lookaheads from the follow sets alone.</param>
internal sealed class StateBuilder(
    SymbolRelations relations, RestrictedFollow follow, Descendants descendants, RestrictedLalr? lalr, bool mayExpand)
{
    private readonly Grammar _grammar = relations.Grammar;

    // Without expansion no nonterminal is ever the lookahead of a reduction.
    private readonly SymbolSet _possibleLookaheads = mayExpand ? relations.Visible : relations.Terminals;

    // By rule: the last state that was given the rule's first item. It keeps an item from being added twice.
    private readonly StateDraft?[] _lastBegunIn = new StateDraft?[relations.Grammar.Rules.Length];

    public void Fill(StateDraft state)
    {
        Close(state);
        ApplyExclusions(state);
        lalr?.Narrow(state);
        SymbolSet contested = state.Contested();
        if (!contested.IsEmpty) Resolve(state, contested);
        state.Reductions.Sort(ByRule);
    }

    private static int ByRule(ReductionDraft x, ReductionDraft y) => x.Rule.Index - y.Rule.Index;

    /// <summary>Adds the actions of the kernel, and the items that it predicts with their actions.</summary>
    private void Close(StateDraft state)
    {
        var closed = new SymbolSet();
        foreach (Item item in state.Kernel)
        {
            AddAction(state, item);
            Predict(item.Next);
        }

        for (int i = 0; i < state.Closure.Count; i++) Predict(new Item(state.Closure[i], 0).Next);

        void Predict(Symbol? next)
        {
            if (next is not { IsTerminal: false } || closed.Contains(next.Index)) return;
            closed.Add(next.Index);
            foreach (Rule rule in _grammar.RulesOf(next)) Begin(state, rule, state.Closure);
        }
    }

    /// <summary>Adds the first item of a rule to the list, unless the state has it or may not have it.</summary>
    private void Begin(StateDraft state, Rule rule, List<Rule> items)
    {
        if (_lastBegunIn[rule.Index] == state || !MayBegin(state, rule)) return;
        _lastBegunIn[rule.Index] = state;
        items.Add(rule);
        state.Begun.Add(rule.Left.Index);
        AddAction(state, new Item(rule, 0));
    }

    /// <summary>Whether the rule may follow the symbol that leads to the state (modification ARM2).</summary>
    private bool MayBegin(StateDraft state, Rule rule)
    {
        if (state.Entry is not { } entry) return true;
        SymbolSet allowed = follow.Follow(entry);
        return allowed.Contains(rule.Left.Index) && (rule.Right.Length == 0 || allowed.Contains(rule.Right[0].Index));
    }

    private void AddAction(StateDraft state, Item item)
    {
        Rule rule = item.Rule;
        if (item.Next is { } next)
        {
            state.Shifted.Add(next.Index);
        }
        else if (!rule.IsExclusion)
        {
            SymbolSet following = follow.Follow(rule.Left).Intersect(_possibleLookaheads);
            SymbolSet fullyReduced = follow.FullyReduced(rule.Left).Intersect(_possibleLookaheads);
            state.Reductions.Add(new ReductionDraft(rule, following, fullyReduced));
        }
    }

    /// <summary>
    /// Where an excluded word is complete, stops the reductions that would lead to the symbol which excludes it
    /// (modification EM1). After the letters of a keyword, the last letter is not reduced as part of a name.
    /// </summary>
    private void ApplyExclusions(StateDraft state)
    {
        if (_grammar.Exclusions.Count == 0) return;
        foreach (ReductionDraft word in state.Reductions)
        {
            if (!descendants.OfExcluded.Contains(word.Rule.Left.Index)) continue;
            foreach (ReductionDraft other in state.Reductions)
            {
                if (descendants.Yields(other.Rule.Left, word.Rule.Left)) other.YieldTo(word);
            }
        }
    }

    /// <summary>Tries expansion and then precedence on the symbols that have several actions.</summary>
    private void Resolve(StateDraft state, SymbolSet contested)
    {
        SymbolSet predicted = state.Shifted.Copy();
        bool isSettledAsInYacc = !_grammar.IsScannerless && PrecedenceRules.DecideEveryToken(_grammar, state, contested);
        if (mayExpand && !isSettledAsInYacc) Expand(state, contested);
        state.Reductions.Sort(ByRule);
        PrecedenceRules.Apply(_grammar, state, predicted);
    }

    private void Expand(StateDraft state, SymbolSet contested)
    {
        state.IsExpanded = true;

        // The loop runs over a copy, because the item of an empty rule adds a reduction.
        foreach (ReductionDraft reduction in state.Reductions.ToArray())
        {
            SymbolSet postponed = reduction.Postpone(contested);
            if (!postponed.IsEmpty) BeginFollowingPhrases(state, reduction, postponed);
        }

        BeginEmptyFronts(state);
        ApplyExclusions(state);
    }

    /// <summary>Adds the rules that can follow the reduction and begin with a lookahead that it gave up.</summary>
    private void BeginFollowingPhrases(StateDraft state, ReductionDraft reduction, SymbolSet postponed)
    {
        foreach (int symbol in reduction.Follow)
        {
            foreach (Rule rule in _grammar.RulesOf(_grammar.Symbols[symbol]))
            {
                if (relations.BeginsWithAny(rule, postponed)) Begin(state, rule, state.Expansion);
            }
        }
    }

    /// <summary>
    /// Lets an added item get past a first symbol that is empty, by adding the rules that make it empty (section
    /// 4.10). Added items get no other closure.
    /// </summary>
    private void BeginEmptyFronts(StateDraft state)
    {
        for (int i = 0; i < state.Expansion.Count; i++)
        {
            if (new Item(state.Expansion[i], 0).Next is not { } first || !relations.IsNullable(first)) continue;
            foreach (Rule rule in _grammar.RulesOf(first))
            {
                if (relations.Sets.IsNullable(rule)) Begin(state, rule, state.Expansion);
            }
        }
    }
}
