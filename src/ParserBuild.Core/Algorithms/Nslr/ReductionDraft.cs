using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>A reduction of a <see cref="StateDraft"/>. It shares its sets with nothing, so they may be changed.</summary>
internal sealed class ReductionDraft(Rule rule, SymbolSet follow, SymbolSet fullyReduced)
{
    public Rule Rule => rule;

    /// <summary>The symbols that can follow the rule in this state (F in the thesis).</summary>
    public SymbolSet Follow { get; private set; } = follow;

    /// <summary>The members of <see cref="Follow"/> that need not be the start of a larger phrase (FR).</summary>
    public SymbolSet FullyReduced { get; private set; } = fullyReduced;

    /// <summary>The symbols on which the state reduces the rule (L).</summary>
    public SymbolSet Lookaheads { get; set; } = follow.Copy();

    /// <summary>The lookaheads that an exclusion took away.</summary>
    public SymbolSet Excluded { get; } = new();

    /// <summary>The lookaheads that pruning took away.</summary>
    public SymbolSet Pruned { get; } = new();

    /// <summary>Gives up the lookaheads on which an excluded word is complete.</summary>
    public void YieldTo(ReductionDraft word)
    {
        Excluded.UnionWith(Follow.Intersect(word.Follow));
        Follow = Follow.Except(word.Follow);
        Lookaheads = Lookaheads.Except(word.Follow);
        FullyReduced = FullyReduced.Except(word.FullyReduced);
    }

    /// <summary>
    /// Gives up the contested lookaheads, in order to wait for the phrases that they begin, and returns them. A fully
    /// reduced symbol is kept even if it is contested, since there may be no larger phrase to wait for.
    /// </summary>
    public SymbolSet Postpone(SymbolSet contested)
    {
        Lookaheads = Follow.Except(contested);
        Lookaheads.UnionWith(FullyReduced);
        return Follow.Except(Lookaheads);
    }
}
