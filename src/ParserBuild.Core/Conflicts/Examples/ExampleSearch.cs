using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Examples;

internal enum Goal
{
    /// <summary>A sentence for one action; the two parsers are one from the start.</summary>
    OneSentence,

    /// <summary>A sentence for each action, with the same stack at the dot.</summary>
    SharedPrefix,

    /// <summary>One sentence for both actions.</summary>
    Ambiguity,
}

/// <summary>What all searches in one table share.</summary>
internal sealed record SearchSpace(TableGraph Graph, Phrases Phrases, StackPool Stacks);

/// <summary>
/// One search outward from a conflict. As in Isradisaikul and Myers (2015), two parsers take the two actions and then
/// read the same symbols. The input before the conflict is chosen only when a reduction reaches into it.
/// </summary>
/// <remarks>
/// <para>
/// Take <c>e: e '+' e | 'n'</c> and the conflict on '+'. One parser shifts it. The other reduces, which needs three
/// symbols on its stack, so <c>e '+' e</c> is put under both stacks. It then shifts the '+' too. Both read an <c>e</c>
/// and reduce until their stacks are equal. The example is <c>e '+' e . '+' e</c>.
/// </para>
/// <para>
/// Unlike the paper's, these parsers have stacks of states and not of items, so they guess no productions and obey the
/// table's precedence. The search is A* on the length of the whole sentence. <see cref="StateStack.Remaining"/> never
/// overestimates, so the first example found is a shortest one.
/// </para>
/// </remarks>
internal sealed partial class ExampleSearch(SearchSpace space, Goal goal, int budget, CancellationToken cancel)
{
    private const int MaxCompanions = 8;

    private readonly TableGraph _graph = space.Graph;
    private readonly LookaheadPool _pool = space.Graph.Pool;
    private readonly StackPool _stacks = space.Stacks;
    private readonly Frontier _frontier = new();
    private readonly HashSet<Configuration> _expanded = new(SameFuture.Instance);
    private readonly Dictionary<Configuration, int> _companions = new(SameFuture.Instance);
    private bool _hasDroppedCompanion;
    private bool _hasPassedDot;

    /// <summary>If set, the only states that the prefix may pass through.</summary>
    public HashSet<int>? Corridor { get; init; }

    /// <summary>Only examples whose estimate is lower are of interest.</summary>
    public int Limit { get; init; } = ContextLengths.Unreachable;

    public int Steps { get; private set; }

    /// <summary>After a search that found nothing: whether there is nothing to find.</summary>
    public bool IsExhaustive => Steps <= budget && !(_hasDroppedCompanion && _hasPassedDot);

    /// <summary>
    /// The configuration in which both parsers have accepted, or null. A null rule stands for the shift.
    /// </summary>
    public Configuration? Run(ParseState state, Symbol terminal, Rule? first, Rule? second)
    {
        Lookahead next = _pool.Only(terminal.Index);
        foreach (Rule? rule in new[] { first, second })
        {
            bool isPossible = rule is null
                ? _graph.Target(state, terminal) is not null
                : _pool.Overlap(next, _graph.ReducesOn(state, rule));
            if (!isPossible) return null;
        }

        var start = new Parser(_stacks.Push(null, state), next, null, IsAtDot: true, 0);
        Sides turn = goal == Goal.OneSentence ? Sides.Both : Sides.First;
        var root = new Configuration(
            start with { Reducing = first }, start with { Reducing = second }, turn, next, parent: null, move: default);
        if (first is null) Shift(root, terminal);
        else Offer(root.First, root.Second, turn, next, null, default);

        while (Steps <= budget && _frontier.Take() is { } current)
        {
            cancel.ThrowIfCancellationRequested();
            if (current.First.Stack is null && current.Second.Stack is null) return current;
            if (_expanded.Add(current) && !HasTooManyCompanions(current)) Expand(current, terminal);
        }

        return null;
    }

    /// <summary>
    /// While one parser looks for a context in which the terminal can follow, it may come to the same point with many
    /// different stacks of the other parser, its companions. Keeping only the best few makes the search for a shared
    /// prefix finite.
    /// </summary>
    private bool HasTooManyCompanions(Configuration current)
    {
        _hasPassedDot |= !current.First.IsAtDot && !current.Second.IsAtDot;
        if (goal != Goal.SharedPrefix || current.First.IsAtDot == current.Second.IsAtDot) return false;
        var alone = new Configuration(current.Mover, current.Mover, current.Turn, current.Opening, null, default);
        _companions.TryGetValue(alone, out int count);
        _companions[alone] = count + 1;
        _hasDroppedCompanion |= count >= MaxCompanions;
        return count >= MaxCompanions;
    }

    /// <summary>Offers the configuration in which the parser that had the turn is <paramref name="moved"/>.</summary>
    private void Offer(Configuration from, Parser moved, Move move)
    {
        Parser first = from.Turn == Sides.Second ? from.First : moved;
        Parser second = from.Turn == Sides.First ? from.Second : moved;
        bool passesDot = from.Mover.IsAtDot && !moved.IsAtDot;
        Offer(first, second, passesDot && from.Turn != Sides.Both ? Sides.First : from.Turn, from.Opening, from, move);
    }

    private void Offer(Parser first, Parser second, Sides turn, Lookahead opening, Configuration? from, Move move)
    {
        Steps++;
        int firstLeft = Remaining(first);
        int secondLeft = Remaining(second);
        int estimate = goal == Goal.SharedPrefix
            ? first.Length + firstLeft + second.Length + secondLeft
            : Math.Max(first.Length + firstLeft, second.Length + secondLeft);
        if (estimate >= Limit) return;
        var configuration = new Configuration(first, second, NextTurn(first, second, turn), opening, from, move);
        _frontier.Add(configuration, estimate, firstLeft + secondLeft);
    }

    private int Remaining(in Parser parser)
    {
        if (parser.Stack is not { } stack) return 0;
        return parser.Reducing is { } rule ? _stacks.RemainingAfter(stack, rule) : stack.Remaining;
    }

    /// <summary>
    /// Moves of different parsers commute, so it is enough to try one order. The higher stack goes first, which keeps
    /// both low.
    /// </summary>
    private Sides NextTurn(in Parser first, in Parser second, Sides turn)
    {
        if (turn == Sides.Both) return turn;
        if (first.IsAtDot != second.IsAtDot) return first.IsAtDot ? Sides.First : Sides.Second;
        if (goal == Goal.Ambiguity && !first.IsAtDot && first.IsLike(second)) return Sides.Both;
        if (!first.IsAtDot && MustReadAlike(first, second)) return turn;
        return (first.Stack?.Height ?? -1) >= (second.Stack?.Height ?? -1) ? Sides.First : Sides.Second;
    }

    /// <summary>
    /// The end of input can be read any number of times, so in <c>s: W | W YYEOF</c> the input <c>W</c> has two parses.
    /// Once one parser has accepted, the other goes on alone and finds the end again.
    /// </summary>
    private bool MustReadAlike(in Parser first, in Parser second) =>
        goal == Goal.Ambiguity && !first.HasReadAll && !second.HasReadAll;
}
