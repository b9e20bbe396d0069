using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>A state until pruning, which needs all states, lets it become an <see cref="NslrState"/>.</summary>
internal sealed class StateDraft(int index, Item[] kernel, int core)
{
    public int Index => index;

    public Item[] Kernel => kernel;

    /// <summary>Under <c>lalr</c>, the number of its LR(0) state; otherwise 0.</summary>
    public int Core => core;

    /// <summary>Whether LALR(1) lookaheads took a token from a reduction that would have competed for it.</summary>
    public bool AvoidsSlrClash { get; set; }

    /// <summary>The rules of the items that closure added. These and those of <see cref="Expansion"/> have the dot at the start.</summary>
    public List<Rule> Closure { get; } = [];

    public List<Rule> Expansion { get; } = [];

    public bool IsExpanded { get; set; }

    /// <summary>Precedence decided every token, as in yacc, so the state did not expand.</summary>
    public bool IsSettledOnTokens { get; set; }

    public SymbolSet Shifted { get; } = new();

    /// <summary>The symbols that <c>%nonassoc</c> makes errors.</summary>
    public SymbolSet Errors { get; } = new();

    public List<ReductionDraft> Reductions { get; } = [];

    public List<Resolution> Resolutions { get; } = [];

    public Transition[] Shifts { get; set; } = [];

    /// <summary>The left sides of the items with the dot at the start: what a reduction can bring back to this state.</summary>
    public SymbolSet Begun { get; } = new();

    public Item[] AllItems()
    {
        var items = new Item[kernel.Length + Closure.Count + Expansion.Count];
        kernel.CopyTo(items, 0);
        int count = kernel.Length;
        foreach (Rule rule in Closure) items[count++] = new Item(rule, 0);
        foreach (Rule rule in Expansion) items[count++] = new Item(rule, 0);
        return items;
    }

    /// <summary>The symbols with more than one action.</summary>
    public SymbolSet Contested() => SymbolSet.InSeveral([Shifted, .. Reductions.Select(reduction => reduction.Lookaheads)]);
}

/// <summary>A complete item and its sets, which are its own to change.</summary>
internal sealed class ReductionDraft(Rule rule, SymbolSet follow, SymbolSet fullyReduced)
{
    public Rule Rule => rule;

    /// <summary>The thesis's F.</summary>
    public SymbolSet Follow { get; set; } = follow;

    /// <summary>The thesis's FR.</summary>
    public SymbolSet FullyReduced { get; set; } = fullyReduced;

    /// <summary>The thesis's L.</summary>
    public SymbolSet Lookaheads { get; set; } = follow.Copy();

    public SymbolSet Excluded { get; } = new();

    public SymbolSet Pruned { get; } = new();
}
