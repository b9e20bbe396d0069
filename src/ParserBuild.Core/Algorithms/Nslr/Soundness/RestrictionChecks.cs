using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr.Soundness;

/// <summary>
/// <c>W -/- X</c> is enforced by not reducing W when the lookahead begins an X. These tests refuse the states in which
/// the lookahead does not tell (sections 5.3.6.5 and 5.3.6.6).
/// </summary>
internal sealed class RestrictionChecks
{
    private readonly SymbolRelations _relations;
    private readonly RestrictedFollow _follow;
    private readonly Refusals _refusals;
    private readonly Symbol[] _symbols;
    private readonly SymbolSet _restricted = new();

    // By symbol: all that can begin a symbol that is banned after it.
    private readonly SymbolSet[] _beginsBanned;

    public RestrictionChecks(SymbolRelations relations, RestrictedFollow follow, Refusals refusals)
    {
        (_relations, _follow, _refusals, _symbols) = (relations, follow, refusals, relations.Grammar.Symbols);
        _beginsBanned = relations.NewSets();
        foreach (Symbol symbol in _symbols)
        {
            foreach (int banned in follow.Banned(symbol))
            {
                _restricted.Add(symbol.Index);
                _beginsBanned[symbol.Index].UnionWith(relations.First(_symbols[banned]));
            }
        }
    }

    public void BeforePruning(List<StateDraft> states, CancellationToken cancel)
    {
        foreach (StateDraft state in _restricted.IsEmpty ? [] : states)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (ReductionDraft reduction in state.Reductions)
            {
                CheckLookaheadsTell(state, reduction);
                if (state.Expansion.Count > 0) CheckNotParsedAhead(state, reduction);
            }
        }
    }

    // Not in the thesis. S: B W Q | 'b' 'a'; B: 'b'; W: %empty; Q: 'a' 'a'; W -/- 'a' would accept "baa": W is reduced on Q.
    public void AfterPruning(List<StateDraft> states)
    {
        foreach (StateDraft state in states)
        {
            foreach (ReductionDraft reduction in state.Reductions)
            {
                if (_restricted.Contains(reduction.Rule.Left.Index)) CheckNothingHidden(state, reduction);
            }
        }
    }

    // ART2
    private void CheckLookaheadsTell(StateDraft state, ReductionDraft reduction)
    {
        Symbol left = reduction.Rule.Left;
        int doubtful = reduction.Lookaheads.Intersect(_beginsBanned[left.Index]).Next(0);
        if (doubtful < 0) return;
        foreach (int index in _follow.Banned(left))
        {
            (Symbol banned, Symbol lookahead) = (_symbols[index], _symbols[doubtful]);
            if (!_relations.First(banned).Contains(doubtful)) continue;
            Refuse(
                Codes.RestrictionNeedsLookahead,
                left,
                banned,
                $"{lookahead} can begin {banned}, but also something that may follow {left}, and the parser must reduce {left} before it knows which",
                $"Ban the other symbols that begin with {lookahead} after {left} too, or ban {lookahead} itself.",
                _refusals.InState(state.Index, Item.Complete(reduction.Rule)));
            return;
        }
    }

    // ART3
    private void CheckNotParsedAhead(StateDraft state, ReductionDraft reduction)
    {
        foreach (int index in _relations.EndedBy(reduction.Rule.Left).Intersect(_restricted))
        {
            Symbol left = _symbols[index];
            foreach (Rule ahead in state.Expansion)
            {
                if (!reduction.Lookaheads.Contains(ahead.Left.Index)) continue;
                bool isEmpty = _relations.Sets.IsNullable(ahead);

                // Narrower than the thesis's test: what cannot follow the restricted symbol only continues it, as a letter does a name.
                if (!isEmpty && _relations.Grammar.Soap is null && !_follow.Follow(left).Contains(ahead.Left.Index)) continue;
                Symbol? banned = isEmpty ? _symbols[_follow.Banned(left).Next(0)] : BannedAtStart(left, ahead);
                if (banned is null) continue;
                Refuse(
                    Codes.BannedParsedAhead,
                    left,
                    banned,
                    $"to decide on \"{reduction.Rule}\", the parser first reads on to the end of {ahead.Left}, which {(isEmpty ? "can be empty and so hides what follows" : $"can begin with {banned}")}",
                    $"Change the rules so that one symbol of lookahead decides where {left} ends, or ban {ahead.Left} after {left} as a whole.",
                    _refusals.InState(state.Index, Item.Complete(reduction.Rule), new Item(ahead, 0)));
                break;
            }
        }
    }

    private void CheckNothingHidden(StateDraft state, ReductionDraft reduction)
    {
        Symbol left = reduction.Rule.Left;
        foreach (int index in reduction.Lookaheads.Except(_relations.Terminals))
        {
            Symbol lookahead = _symbols[index];
            int hidden = _relations.First(lookahead).Intersect(_follow.Banned(left)).Next(0);
            if (hidden < 0 && !_relations.IsNullable(lookahead)) continue;
            Symbol banned = _symbols[hidden < 0 ? _follow.Banned(left).Next(0) : hidden];
            Refuse(
                Codes.BannedHiddenInLookahead,
                left,
                banned,
                $"the parser can have read a whole {lookahead} before it reduces {left}, and then no longer sees whether {banned} came first",
                $"Change the rules so that what stands before {left} is decided without reading {lookahead}, or ban {lookahead} after {left} as a whole.",
                _refusals.InState(state.Index, Item.Complete(reduction.Rule)));
            return;
        }
    }

    private Symbol? BannedAtStart(Symbol left, Rule rule)
    {
        foreach (Symbol first in _relations.Sets.Front(rule))
        {
            int banned = _relations.First(first).Intersect(_follow.Banned(left)).Next(0);
            if (banned >= 0) return _symbols[banned];
        }

        return null;
    }

    private void Refuse(DiagnosticCode code, Symbol left, Symbol banned, string why, string remedy, string details)
    {
        Restriction restriction = _refusals.RestrictionOf(left, banned);
        if (_refusals.IsNew(code, restriction)) _refusals.Add(code, restriction.Span, $"{Refusals.Cannot(left, banned)}: {why}.", remedy, details);
    }
}
