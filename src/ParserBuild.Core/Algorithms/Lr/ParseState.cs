using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Lr;

/// <summary>A rule that a state can reduce. Both sets are empty where the state reduces whatever comes next.</summary>
/// <param name="Lookaheads">The terminals that precedence left to it.</param>
/// <param name="Wins">Those of them on which no other action wins.</param>
internal sealed record Reduction(Rule Rule, TerminalSet Lookaheads, TerminalSet Wins);

/// <summary>A state of a finished table: each terminal has one action, and the losers are on record.</summary>
internal sealed record ParseState
{
    public required int Index { get; init; }

    /// <summary>
    /// The number of the LR(0) state with this kernel. Several IELR(1) or LR(1) states can share one.
    /// </summary>
    public required int Origin { get; init; }

    /// <summary>In order of rule, then of dot.</summary>
    public required Item[] Kernel { get; init; }

    /// <summary>The items outside the kernel, in an NSLR table. Null where they are just its closure.</summary>
    public Item[]? AddedItems { get; init; }

    /// <summary>The shifts that precedence left, in rising symbol order.</summary>
    public required Transition[] Shifts { get; init; }

    /// <summary>In rising symbol order.</summary>
    public required Transition[] Gotos { get; init; }

    /// <summary>In rule order.</summary>
    public required Reduction[] Reductions { get; init; }

    /// <summary>The terminals that <c>%nonassoc</c> makes errors.</summary>
    public required TerminalSet Errors { get; init; }

    /// <summary>The <c>$default</c> of the listing. Parsers follow <see cref="DefaultReduction"/>.</summary>
    public required Rule? ListedDefault { get; init; }

    /// <summary>
    /// A parser accepts on entering this state, as yacc's does, even if a rule that names the end of input has an item
    /// here too.
    /// </summary>
    public bool IsAccepting => Reductions.Length > 0 && Reductions[0].Rule.Index == 0;

    /// <summary>
    /// What is reduced on a terminal with no action of its own; null for an error. Rule 0 means accept.
    /// </summary>
    public Rule? DefaultReduction => IsAccepting ? Reductions[0].Rule : ListedDefault;

    /// <summary>In rising terminal order.</summary>
    public Conflict[] Conflicts { get; init; } = [];

    /// <summary>In order of rule, then of terminal.</summary>
    public Resolution[] Resolutions { get; init; } = [];

    /// <summary>False if every terminal gets the default action. The parser then acts without reading one.</summary>
    public bool NeedsLookahead =>
        !IsAccepting
        && (Shifts.Length > 0
            || (DefaultReduction is not null && !Errors.IsEmpty)
            || Array.Exists(Reductions, reduction => reduction.Rule != DefaultReduction && !reduction.Wins.IsEmpty));

    /// <summary>The symbol on which the state is entered; null for state 0.</summary>
    public Symbol? Entry => Kernel[0] is { Dot: > 0 } item ? item.Rule.Right[item.Dot - 1] : null;

    /// <summary>All its items, the kernel first. This is for reports; <see cref="Lr0Builder"/> is faster.</summary>
    public List<Item> Items(Grammar grammar)
    {
        List<Item> items = [.. Kernel, .. AddedItems ?? []];
        HashSet<Symbol> expanded = [];
        for (int i = 0; i < items.Count && AddedItems is null; i++)
        {
            if (items[i].Next is not { IsTerminal: false } next || !expanded.Add(next)) continue;
            foreach (Rule rule in grammar.RulesOf(next)) items.Add(new Item(rule, 0));
        }

        return items;
    }

    /// <summary>
    /// Writes the actions that differ from the default to the start of <paramref name="row"/>, in rising terminal
    /// order, and returns their number. The row needs room for one action per terminal.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public int CopyActions(ParseAction[] row)
    {
        if (IsAccepting) return 0;
        int count = 0;
        foreach (Transition shift in Shifts) row[count++] = new ParseAction(shift.Symbol, ActionKind.Shift, shift.Target);
        if (DefaultReduction is not null) count = Merge(row, count, Errors, ActionKind.Error, 0);
        foreach (Reduction reduction in Reductions)
        {
            if (reduction.Rule == DefaultReduction) continue;
            count = Merge(row, count, reduction.Wins, ActionKind.Reduce, reduction.Rule.Index);
        }

        return count;
    }

    private static int Merge(ParseAction[] row, int count, TerminalSet terminals, ActionKind kind, int operand)
    {
        int added = terminals.Count;
        if (added == 0) return count;

        // The old actions move up, out of the way of the merged ones.
        Array.Copy(row, 0, row, added, count);
        int read = added;
        int written = 0;
        foreach (int terminal in terminals)
        {
            while (read < count + added && row[read].Terminal < terminal) row[written++] = row[read++];
            row[written++] = new ParseAction(terminal, kind, operand);
        }

        return count + added;
    }
}
