using ParserBuild.Core.Analysis;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lr;

/// <summary>A state of an LR automaton, before any conflict is settled. Nothing here asks that kernels differ between states.</summary>
/// <param name="Kernel">In order of rule, then of dot.</param>
/// <param name="Shifts">In rising symbol order, as are the gotos.</param>
/// <param name="Shifted">The symbols of <paramref name="Shifts"/>.</param>
/// <param name="Reductions">In rule order.</param>
internal sealed record LrState(int Index, Item[] Kernel, Transition[] Shifts, TerminalSet Shifted, Transition[] Gotos, Rule[] Reductions)
{
    /// <summary>Whether an LR(0) parser would know what to do here.</summary>
    public bool IsConsistent => Reductions.Length == 0 || (Reductions.Length == 1 && Shifts.Length == 0);

    /// <summary>Whether the state has one reduction and makes it on any terminal, so that it needs no lookahead set.</summary>
    public bool ReducesBlindly(Grammar grammar) =>
        Reductions.Length == 1
        && Shifts.Length == 0
        && (grammar.TableSettings.DefaultReductions != DefaultReductions.Accepting || Reductions[0].Index == 0);
}
