using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>A state of an NSLR table.</summary>
/// <param name="Actions">
/// Its shifts and lookaheads include nonterminals. It has no gotos and no default reduction.
/// </param>
/// <param name="Closure">The items that the kernel predicts, less those that a restriction rules out.</param>
/// <param name="Expansion">The items added to parse what follows a reduction before that reduction is made.</param>
internal sealed record NslrState(ParseState Actions, Item[] Closure, Item[] Expansion)
{
    public int Index => Actions.Index;

    public Item[] Kernel => Actions.Kernel;

    public IEnumerable<Item> Items => Kernel.Concat(Closure).Concat(Expansion);

    public Symbol? Entry => Actions.Entry;

    /// <summary>Whether one symbol of lookahead did not decide, so that the state was expanded.</summary>
    public bool IsExpanded { get; init; }

    /// <summary>The lookaheads taken from each reduction of <see cref="Actions"/>.</summary>
    public IReadOnlyList<DroppedLookaheads> Dropped { get; init; } = [];
}

/// <summary>The symbols that can follow a rule, and on which a state still does not reduce it.</summary>
/// <param name="Excluded">Symbols that an exclusion gave to another rule.</param>
/// <param name="Pruned">Nonterminals that are never the lookahead in this state.</param>
internal sealed record DroppedLookaheads(Rule Rule, SymbolSet Excluded, SymbolSet Pruned);
