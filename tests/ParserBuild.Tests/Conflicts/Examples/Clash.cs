using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Tests.Conflicts.Examples;

/// <summary>Two of the actions of a conflict; a null rule is the shift.</summary>
internal sealed record Clash(ParseState State, Symbol Terminal, Rule First, Rule Second)
{
    /// <summary>The winner of each conflict against each loser.</summary>
    public static List<Clash> AllOf(ParseTable table) =>
    [
        .. from state in table.States
           from conflict in state.Conflicts
           from loser in conflict.Rules.Skip(conflict.HasShift ? 0 : 1)
           select new Clash(state, conflict.Terminal, conflict.HasShift ? null : conflict.Rules[0], loser),
    ];

    public static ExampleFinder Finder(ParseTable table, int stepsPerConflict) =>
        new(table, SetsOf(table)) { StepsPerConflict = stepsPerConflict };

    public static ExampleFinder Finder(ParseTable table) => new(table, SetsOf(table));

    public static GrammarSets SetsOf(ParseTable table) => new(table.Grammar, CancellationToken.None);

    /// <summary>Whether precedence left a state this reduction on this terminal.</summary>
    public static bool MayReduce(ParseState state, Rule rule, int terminal) =>
        state.Reductions.Any(reduction => reduction.Rule == rule
            && (reduction.Lookaheads.Contains(terminal) || (!state.NeedsLookahead && rule == state.DefaultReduction)))
        && !state.Errors.Contains(terminal)
        && (!state.IsAccepting || rule.Index == 0);

    public static ParseState Target(ParseTable table, ParseState state, Symbol symbol)
    {
        if (state.IsAccepting) return null;
        Transition[] steps = symbol.IsTerminal ? state.Shifts : state.Gotos;
        return Transition.IndexOf(steps, symbol.Index) is >= 0 and var index ? table.States[steps[index].Target] : null;
    }

    public ConflictExample FindWith(ExampleFinder finder) => finder.Find(State, Terminal, First, Second, CancellationToken.None);

    public override string ToString() => $"state {State.Index} on {Terminal}: {First?.ToString() ?? "shift"} / {Second}";
}
