using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr.Soundness;

/// <summary>
/// Checks that the states can enforce the exclusions. To exclude F from E, the parser reads both at once and drops E
/// where F is complete. That is right only if the two begin and end at the same place (section 5.2.3).
/// </summary>
internal sealed class ExclusionChecks(
    SymbolRelations relations, RestrictedFollow follow, Descendants descendants, Refusals refusals)
{
    // A remedy names a word and its keywords one by one up to this many.
    private const int MaxWordsNamed = 4;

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
                (Symbol left, Symbol excluded) = (exclusion.Left, exclusion.Excluded);
                if (starting.Contains(left.Index)) CheckNotWithin(state, items, exclusion, left, excluded);
                if (starting.Contains(excluded.Index)) CheckNotWithin(state, items, exclusion, excluded, left);
            }
        }
    }

    /// <summary>The symbols whose text can start in the state.</summary>
    private static SymbolSet Starting(StateDraft state, Item[] items)
    {
        var starting = new SymbolSet();
        foreach (Item item in items)
        {
            if (item.Next is { } next) starting.Add(next.Index);
        }

        if (!state.IsExpanded) return starting;

        // An expanded state also starts what follows its reductions, which the thesis overlooks.
        // With  s: p e | e;  p: 'b';  e: 'a';  f: 'b' 'a';  and f excluded from e, the parser would reject "ba".
        foreach (ReductionDraft reduction in state.Reductions) starting.UnionWith(reduction.Follow);
        return starting;
    }

    // Test ET2. One side of the exclusion may not start while the other is under way.
    // Take  s: 'b' e | e;  e: 'a';  f: 'b' 'a';  with f excluded from e. After 'b', an e starts in the middle of an f.
    // The two end together, and the parser would drop the e although it is only "a".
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
                $"{Refusals.Cannot(exclusion)}: {starting} can start in the middle of {running}, "
                    + "so the parser cannot tell whether the two cover the same text.",
                $"Keep {starting} from directly following text that can begin {running}, "
                    + "with a restriction or a separator.",
                refusals.InState(state.Index, item));
            return;
        }
    }

    // Test ET3. Nothing that can follow the excluded symbol may also continue the left side.
    // Take  s: e | e e;  e: w;  w: 'a' | w 'a';  f: 'a';  with f excluded from e. An 'a' can follow an f, so the
    // parser would take the start of "aa" for a whole f and drop the e.
    private void CheckEndTogether(Exclusion exclusion)
    {
        (Symbol left, Symbol excluded) = (exclusion.Left, exclusion.Excluded);
        SymbolSet shared = follow.Follow(excluded).Intersect(descendants.Of(left));
        shared.Remove(left.Index);
        if (shared.IsEmpty || !refusals.IsNew(Codes.ExclusionEndsApart, left)) return;

        Symbol part = _grammar.Symbols[shared.Next(0)];
        refusals.Add(
            Codes.ExclusionEndsApart,
            exclusion.Span,
            $"{Refusals.Cannot(exclusion)}: {part} can follow {excluded} and can also be part of {left}, "
                + $"so a longer {left} could be taken for {excluded}.",
            HowToEndTogether(left, excluded, part));
    }

    private string HowToEndTogether(Symbol left, Symbol excluded, Symbol part)
    {
        bool isLeftRecursive = Array.Exists(_grammar.RulesOf(left), rule => rule.Right.FirstOrDefault() == left);
        if (isLeftRecursive)
        {
            return $"{left} is built from a shorter {left}, which the exclusion would hit too. "
                + $"Move its rules to a new nonterminal, and make that the only rule of {left}.";
        }

        IEnumerable<Exclusion> siblings = _grammar.Exclusions.Where(other => other.Left == left);
        string[] names = [left.Name, .. siblings.Select(other => other.Excluded.Name)];
        string words = names.Length > MaxWordsNamed ? $"{left} {excluded} ..." : string.Join(" ", names);
        return $"Keep whatever begins with {part} from directly following them, "
            + $"with a restriction such as \"{words} -/- {words}\".";
    }
}
