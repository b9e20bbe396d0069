using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr.Soundness;

/// <summary>
/// Checks that the states can enforce the restrictions. To enforce <c>W -/- X</c>, the parser does not reduce W when
/// the lookahead begins an X. These checks refuse the states in which the lookahead does not show whether an X comes
/// next (sections 5.3.6.5 and 5.3.6.6).
/// </summary>
internal sealed class RestrictionChecks
{
    private readonly SymbolRelations _relations;
    private readonly RestrictedFollow _follow;
    private readonly Refusals _refusals;
    private readonly Symbol[] _symbols;

    // The symbols on the left of a restriction.
    private readonly SymbolSet _restricted = new();

    // By symbol: all that can begin a symbol that is banned after it.
    private readonly SymbolSet[] _beginsBanned;

    public RestrictionChecks(SymbolRelations relations, RestrictedFollow follow, Refusals refusals)
    {
        _relations = relations;
        _follow = follow;
        _refusals = refusals;
        _symbols = relations.Grammar.Symbols;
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
        if (_restricted.IsEmpty) return;
        foreach (StateDraft state in states)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (ReductionDraft reduction in state.Reductions)
            {
                CheckLookaheadsTell(state, reduction);
                if (state.Expansion.Count > 0) CheckNotParsedAhead(state, reduction);
            }
        }
    }

    /// <summary>Runs the check that looks at nonterminal lookaheads, of which pruning leaves only the real ones.</summary>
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

    // Test ART2. No lookahead of a restricted symbol may also begin a banned symbol.
    // Take  s: w x | w y;  w: 'w';  x: 'a' 'b';  y: 'a' 'c';  and  w -/- x. The parser must reduce w on 'a' for the
    // sake of y, and cannot know that no x is coming.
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
                $"{lookahead} can begin {banned}, but also something that may follow {left}, "
                    + $"and the parser must reduce {left} before it knows which",
                $"Ban the other symbols that begin with {lookahead} after {left} too, or ban {lookahead} itself.",
                _refusals.InState(state.Index, Item.Complete(reduction.Rule)));
            return;
        }
    }

    // Test ART3. A phrase that is parsed ahead, before a restricted symbol is reduced, may not hide a banned symbol.
    // Take  s: w p 'a' | v q 'b';  w: 'x';  v: 'x';  p: y;  q: y;  y: 'y' | 'z';  and  w -/- 'z'. The parser reads
    // a whole p before it reduces w, and by then it cannot see whether the p began with 'z'.
    private void CheckNotParsedAhead(StateDraft state, ReductionDraft reduction)
    {
        foreach (int index in _relations.EndedBy(reduction.Rule.Left).Intersect(_restricted))
        {
            Symbol left = _symbols[index];
            foreach (Rule ahead in state.Expansion)
            {
                if (!reduction.Lookaheads.Contains(ahead.Left.Index)) continue;
                if (HiddenBy(ahead, left) is not { } banned) continue;
                RefuseParsedAhead(state, reduction.Rule, ahead, left, banned);
                break;
            }
        }
    }

    /// <summary>A symbol that is banned after <paramref name="left"/> and that the rule could hide, or null.</summary>
    private Symbol? HiddenBy(Rule ahead, Symbol left)
    {
        if (_relations.Sets.IsNullable(ahead)) return FirstBanned(left);

        // A phrase that cannot follow the restricted symbol only continues it, as a letter continues a name.
        bool onlyContinues = !_follow.Follow(left).Contains(ahead.Left.Index);
        if (onlyContinues && SoapConventions.AllowsContinuationAhead(_relations.Grammar)) return null;
        return BannedAtStart(left, ahead);
    }

    private void RefuseParsedAhead(StateDraft state, Rule reduced, Rule ahead, Symbol left, Symbol banned)
    {
        bool canBeEmpty = _relations.Sets.IsNullable(ahead);
        string danger = canBeEmpty ? "can be empty and so hides what follows" : $"can begin with {banned}";
        Refuse(
            Codes.BannedParsedAhead,
            left,
            banned,
            $"to decide on \"{reduced}\", the parser first reads on to the end of {ahead.Left}, which {danger}",
            $"Change the rules so that one symbol of lookahead decides where {left} ends, "
                + $"or ban {ahead.Left} after {left} as a whole.",
            _refusals.InState(state.Index, Item.Complete(reduced), new Item(ahead, 0)));
    }

    // This test is not in the thesis. The phrase that hides a banned symbol may have been parsed ahead for the sake
    // of an earlier reduction. With  s: b w q | 'b' 'a';  b: 'b';  w: %empty;  q: 'a' 'a' | 'c';  and  w -/- 'a'
    // the parser would reduce w on q, and so accept "baa".
    private void CheckNothingHidden(StateDraft state, ReductionDraft reduction)
    {
        Symbol left = reduction.Rule.Left;
        foreach (int index in reduction.Lookaheads.Except(_relations.Terminals))
        {
            Symbol lookahead = _symbols[index];
            Symbol? banned = BannedAtStart(left, lookahead);
            if (banned is null && !_relations.IsNullable(lookahead)) continue;
            banned ??= FirstBanned(left);
            Refuse(
                Codes.BannedHiddenInLookahead,
                left,
                banned,
                $"the parser can have read a whole {lookahead} before it reduces {left}, "
                    + $"and then no longer sees whether {banned} came first",
                $"Change the rules so that what stands before {left} is decided without reading {lookahead}, "
                    + $"or ban {lookahead} after {left} as a whole.",
                _refusals.InState(state.Index, Item.Complete(reduction.Rule)));
            return;
        }
    }

    private Symbol FirstBanned(Symbol left) => _symbols[_follow.Banned(left).Next(0)];

    /// <summary>A symbol that is banned after <paramref name="left"/> and can begin the phrase, or null.</summary>
    private Symbol? BannedAtStart(Symbol left, Symbol phrase)
    {
        int banned = _relations.First(phrase).Intersect(_follow.Banned(left)).Next(0);
        return banned < 0 ? null : _symbols[banned];
    }

    private Symbol? BannedAtStart(Symbol left, Rule rule)
    {
        foreach (Symbol first in _relations.Sets.Front(rule))
        {
            if (BannedAtStart(left, first) is { } banned) return banned;
        }

        return null;
    }

    private void Refuse(DiagnosticCode code, Symbol left, Symbol banned, string why, string remedy, string details)
    {
        Restriction restriction = _refusals.RestrictionOf(left, banned);
        if (!_refusals.IsNew(code, restriction)) return;
        _refusals.Add(code, restriction.Span, $"{Refusals.Cannot(left, banned)}: {why}.", remedy, details);
    }
}
