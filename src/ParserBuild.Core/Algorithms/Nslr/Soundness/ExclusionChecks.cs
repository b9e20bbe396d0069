using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr.Soundness;

/// <summary>
/// <c>E # F</c> is enforced by parsing both at once, and dropping E where F is complete. That is right only if the two
/// began and end at the same place: tests ET2 and ET3 of section 5.2.3.
/// </summary>
internal sealed class ExclusionChecks(SymbolRelations relations, RestrictedFollow follow, Descendants descendants, Refusals refusals)
{
    private readonly Grammar _grammar = relations.Grammar;

    public void Run(List<StateDraft> states, CancellationToken cancel)
    {
        if (_grammar.Exclusions.Count == 0) return;
        foreach (Exclusion exclusion in _grammar.Exclusions) CheckEndTogether(exclusion);
        foreach (StateDraft state in states)
        {
            cancel.ThrowIfCancellationRequested();
            Item[] items = state.AllItems();
            SymbolSet starting = Starting(state, items);
            foreach (Exclusion exclusion in _grammar.Exclusions)
            {
                if (starting.Contains(exclusion.Left.Index)) CheckNotWithin(state, items, exclusion, exclusion.Left, exclusion.Excluded);
                if (starting.Contains(exclusion.Excluded.Index)) CheckNotWithin(state, items, exclusion, exclusion.Excluded, exclusion.Left);
            }
        }
    }

    private static SymbolSet Starting(StateDraft state, Item[] items)
    {
        var starting = new SymbolSet();
        foreach (Item item in items)
        {
            if (item.Next is { } next) starting.Add(next.Index);
        }

        // The thesis misses what expansion starts. S: P E | E; P: 'b'; E: 'a'; F: 'b' 'a'; E # F would reject "ba".
        foreach (ReductionDraft reduction in state.IsExpanded ? state.Reductions : []) starting.UnionWith(reduction.Follow);
        return starting;
    }

    // ET2
    private void CheckNotWithin(StateDraft state, Item[] items, Exclusion exclusion, Symbol starting, Symbol running)
    {
        SymbolSet parts = descendants.Of(running);
        foreach (Item item in items)
        {
            bool isUnderWay = item.Next is null ? item.Rule.Left != running : item.Dot > 0;
            if (!isUnderWay || !parts.Contains(item.Rule.Left.Index)) continue;
            if (!refusals.IsNew(Codes.ExclusionStartsApart, exclusion.Left)) return;
            refusals.Add(
                Codes.ExclusionStartsApart,
                exclusion.Span,
                $"{Refusals.Cannot(exclusion)}: {starting} can start in the middle of {running}, so the parser cannot tell whether the two cover the same text.",
                $"Keep {starting} from directly following text that can begin {running}, with a restriction or a separator.",
                refusals.InState(state.Index, item));
            return;
        }
    }

    // ET3
    private void CheckEndTogether(Exclusion exclusion)
    {
        (Symbol left, Symbol excluded) = (exclusion.Left, exclusion.Excluded);
        SymbolSet shared = follow.Follow(excluded).Intersect(descendants.Of(left));
        shared.Remove(left.Index);
        if (shared.IsEmpty || !refusals.IsNew(Codes.ExclusionEndsApart, left)) return;

        Symbol part = _grammar.Symbols[shared.Next(0)];
        Symbol[] words = [left, .. _grammar.Exclusions.Where(other => other.Left == left).Select(other => other.Excluded)];
        string both = words.Length > 4 ? $"{left} {excluded} ..." : string.Join(" ", words.Select(word => word.Name));
        bool isRecursive = Array.Exists(_grammar.RulesOf(left), rule => rule.Right.Length > 0 && rule.Right[0] == left);
        refusals.Add(
            Codes.ExclusionEndsApart,
            exclusion.Span,
            $"{Refusals.Cannot(exclusion)}: {part} can follow {excluded} and can also be part of {left}, so a longer {left} could be taken for {excluded}.",
            isRecursive
                ? $"{left} is built from a shorter {left}, which the exclusion would hit too. Move its rules to a new nonterminal, and make that the only rule of {left}."
                : $"Keep whatever begins with {part} from directly following them, with a restriction such as \"{both} -/- {both}\".");
    }
}
