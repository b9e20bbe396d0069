using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>A state under construction. It stays open to change until pruning, which needs all the states.</summary>
internal sealed class StateDraft(int index, Item[] kernel, int core)
{
    public int Index => index;

    public Item[] Kernel => kernel;

    /// <summary>The symbol that leads to the state. It is null for state 0.</summary>
    public Symbol? Entry { get; } = kernel[0].Dot == 0 ? null : kernel[0].Rule.Right[kernel[0].Dot - 1];

    /// <summary>Under <c>lalr</c>, the number of its LR(0) state; otherwise 0.</summary>
    public int Core => core;

    /// <summary>Whether LALR(1) lookaheads took a token from a reduction that would have competed for it.</summary>
    public bool AvoidsSlrClash { get; set; }

    /// <summary>The rules of the items that closure added. Each item has its dot at the start.</summary>
    public List<Rule> Closure { get; } = [];

    /// <summary>The rules of the items that expansion added. Each item has its dot at the start.</summary>
    public List<Rule> Expansion { get; } = [];

    public bool IsExpanded { get; set; }

    public SymbolSet Shifted { get; } = new();

    /// <summary>The symbols that <c>%nonassoc</c> makes errors.</summary>
    public SymbolSet Errors { get; } = new();

    public List<ReductionDraft> Reductions { get; } = [];

    public List<Resolution> Resolutions { get; } = [];

    public Transition[] Shifts { get; set; } = [];

    /// <summary>The nonterminals that can begin here. Once reduced, each is the lookahead in this state.</summary>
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
    public SymbolSet Contested() =>
        SymbolSet.InSeveral([Shifted, .. Reductions.Select(reduction => reduction.Lookaheads)]);

    /// <summary>Makes the finished state. A symbol that is still contested becomes a conflict.</summary>
    public NslrState Finish(Grammar grammar)
    {
        Rule[] rules = [.. Reductions.Select(reduction => reduction.Rule)];
        SymbolSet[] lookaheads = [.. Reductions.Select(reduction => reduction.Lookaheads)];
        Reduction[] awarded = ConflictResolver.Award(grammar, rules, lookaheads, Shifted, Errors, out Conflict[] conflicts);
        Item[] closure = SortIntoItems(Closure);
        Item[] expansion = SortIntoItems(Expansion);
        var actions = new ParseState
        {
            Index = index,
            Origin = index,
            Kernel = kernel,
            AddedItems = [.. closure, .. expansion],
            Shifts = Shifts,
            Gotos = [],
            Reductions = awarded,
            Errors = Errors,
            ListedDefault = rules is [{ Index: 0 } accept, ..] ? accept : null,
            Conflicts = conflicts,
            Resolutions = [.. Resolutions],
        };
        return new NslrState(actions, closure, expansion)
        {
            IsExpanded = IsExpanded,
            Dropped = Reductions.ConvertAll(each => new DroppedLookaheads(each.Rule, each.Excluded, each.Pruned)),
        };
    }

    private static Item[] SortIntoItems(List<Rule> rules)
    {
        rules.Sort((x, y) => x.Index - y.Index);
        var items = new Item[rules.Count];
        for (int i = 0; i < items.Length; i++) items[i] = new Item(rules[i], 0);
        return items;
    }
}
