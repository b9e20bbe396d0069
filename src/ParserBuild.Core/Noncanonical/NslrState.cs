global using SymbolSet = ParserBuild.Core.Analysis.TerminalSet; // Here a lookahead may be a nonterminal, so the sets hold any symbol's number.

using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lr;

namespace ParserBuild.Core.Noncanonical;

/// <summary>A state of a two-stack parser.</summary>
/// <param name="Actions">Its shifts and lookaheads hold nonterminals too. It has no gotos and no default reduction.</param>
/// <param name="Closure">The items that the kernel predicts, less those that a restriction rules out.</param>
/// <param name="Expansion">The items added to parse what follows a reduction before that reduction is made.</param>
internal sealed record NslrState(ParseState Actions, Item[] Closure, Item[] Expansion)
{
    public int Index => Actions.Index;

    public Item[] Kernel => Actions.Kernel;

    public IEnumerable<Item> Items => Kernel.Concat(Closure).Concat(Expansion);

    /// <summary>The symbol that is shifted to enter the state; null for state 0.</summary>
    public Symbol? Entry => Kernel[0].Dot == 0 ? null : Kernel[0].Rule.Right[Kernel[0].Dot - 1];

    /// <summary>Whether one symbol of lookahead did not decide, so that the state was expanded.</summary>
    public bool IsExpanded { get; init; }

    /// <summary>The states that shift into this one, in rising order. The first is on a shortest path from state 0.</summary>
    public IReadOnlyList<int> Predecessors { get; init; } = [];

    /// <summary>In the order of the reductions of <see cref="Actions"/>.</summary>
    public IReadOnlyList<DroppedLookaheads> Dropped { get; init; } = [];
}

/// <summary>The symbols that can follow a rule, and on which a state still does not reduce it.</summary>
/// <param name="Excluded">An exclusion gave them to another rule.</param>
/// <param name="Pruned">Nonterminals that are never the lookahead in this state.</param>
internal sealed record DroppedLookaheads(Rule Rule, SymbolSet Excluded, SymbolSet Pruned);
