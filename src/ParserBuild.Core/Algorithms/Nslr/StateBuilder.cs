using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// Fills a state from its kernel, by steps 2.1 to 2.6 of algorithm NPG4 (section 4.12). Where a symbol does not decide
/// between a reduction and another action, the state is expanded: the parser first parses the phrase that the symbol
/// begins, and then decides on that phrase's nonterminal.
/// </summary>
/// <param name="lalr">Null to take the lookaheads from the follow sets alone.</param>
internal sealed class StateBuilder(
    SymbolRelations relations, RestrictedFollow follow, Descendants descendants, RestrictedLalr? lalr, bool mayExpand)
{
    private readonly Grammar _grammar = relations.Grammar;

    // Without expansion no nonterminal is ever the lookahead of a reduction.
    private readonly SymbolSet _usable = mayExpand ? relations.Visible : relations.Terminals;

    // By rule: the last state that got its first item, counted from 1.
    private readonly int[] _addedTo = new int[relations.Grammar.Rules.Length];

    public void Fill(StateDraft state)
    {
        Item first = state.Kernel[0];
        SymbolSet? allowed = first.Dot == 0 ? null : follow.Follow(first.Rule.Right[first.Dot - 1]);
        Close(state, allowed);
        Exclude(state);
        lalr?.Narrow(state);
        SymbolSet contested = state.Contested();
        if (!contested.IsEmpty)
        {
            SymbolSet predicted = state.Shifted.Copy();
            state.IsSettledOnTokens = !_grammar.IsScannerless && PrecedenceRules.DecideEveryToken(_grammar, state, contested);
            if (mayExpand && !state.IsSettledOnTokens) Expand(state, contested, allowed);
            state.Reductions.Sort(ByRule);
            PrecedenceRules.Apply(_grammar, state, predicted);
        }

        state.Reductions.Sort(ByRule);
    }

    private static int ByRule(ReductionDraft x, ReductionDraft y) => x.Rule.Index - y.Rule.Index;

    private void Close(StateDraft state, SymbolSet? allowed)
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
            foreach (Rule rule in _grammar.RulesOf(next))
            {
                if (IsAllowed(rule, allowed)) Begin(state, rule, state.Closure);
            }
        }
    }

    // Modification ARM2: no item for what may not follow the symbol that led here.
    private static bool IsAllowed(Rule rule, SymbolSet? allowed) =>
        allowed is null || (allowed.Contains(rule.Left.Index) && (rule.Right.Length == 0 || allowed.Contains(rule.Right[0].Index)));

    private void Begin(StateDraft state, Rule rule, List<Rule> items)
    {
        if (_addedTo[rule.Index] == state.Index + 1) return;
        _addedTo[rule.Index] = state.Index + 1;
        items.Add(rule);
        state.Begun.Add(rule.Left.Index);
        AddAction(state, new Item(rule, 0));
    }

    private void AddAction(StateDraft state, Item item)
    {
        Rule rule = item.Rule;
        if (item.Next is { } next) state.Shifted.Add(next.Index);
        else if (!rule.IsExclusion) state.Reductions.Add(new(rule, follow.Follow(rule.Left).Intersect(_usable), follow.FullyReduced(rule.Left).Intersect(_usable)));
    }

    // Modification EM1: the text is an excluded word, so it is not reduced towards the symbol that excludes it.
    private void Exclude(StateDraft state)
    {
        if (_grammar.Exclusions.Count == 0) return;
        foreach (ReductionDraft word in state.Reductions)
        {
            foreach (ReductionDraft other in descendants.OfExcluded.Contains(word.Rule.Left.Index) ? state.Reductions : [])
            {
                if (!descendants.Yields(other.Rule.Left, word.Rule.Left)) continue;
                other.Excluded.UnionWith(other.Follow.Intersect(word.Follow));
                other.Follow = other.Follow.Except(word.Follow);
                other.Lookaheads = other.Lookaheads.Except(word.Follow);
                other.FullyReduced = other.FullyReduced.Except(word.FullyReduced);
            }
        }
    }

    private void Expand(StateDraft state, SymbolSet contested, SymbolSet? allowed)
    {
        state.IsExpanded = true;
        foreach (ReductionDraft reduction in state.Reductions.ToArray())
        {
            // A fully reduced symbol is part of no larger phrase, so there is nothing more to wait for.
            reduction.Lookaheads = reduction.Follow.Except(contested);
            reduction.Lookaheads.UnionWith(reduction.FullyReduced);
            SymbolSet postponed = reduction.Follow.Except(reduction.Lookaheads);
            if (postponed.IsEmpty) continue;
            foreach (int symbol in reduction.Follow)
            {
                foreach (Rule rule in _grammar.RulesOf(_grammar.Symbols[symbol]))
                {
                    if (BeginsWithAny(rule, postponed) && IsAllowed(rule, allowed)) Begin(state, rule, state.Expansion);
                }
            }
        }

        // Section 4.10: an added item must get past a first symbol that is empty. It gets no other closure.
        for (int i = 0; i < state.Expansion.Count; i++)
        {
            if (new Item(state.Expansion[i], 0).Next is not { } first || !relations.IsNullable(first)) continue;
            foreach (Rule rule in _grammar.RulesOf(first))
            {
                if (relations.Sets.IsNullable(rule) && IsAllowed(rule, allowed)) Begin(state, rule, state.Expansion);
            }
        }

        Exclude(state);
    }

    private bool BeginsWithAny(Rule rule, SymbolSet symbols)
    {
        foreach (Symbol first in relations.Sets.Front(rule))
        {
            if (symbols.Contains(first.Index)) return true;
        }

        return false;
    }
}
