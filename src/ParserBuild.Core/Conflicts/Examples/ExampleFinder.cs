using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>Finds examples of the conflicts of one table. It costs nothing until it is asked for the first.</summary>
internal sealed class ExampleFinder(ParseTable table, GrammarSets sets)
{
    private SearchSpace? _space;
    private long _spent;

    /// <summary>The most steps spent on looking for an ambiguity in one conflict, and again on the shortest shared prefix.</summary>
    public int StepsPerConflict { get; init; } = 60_000;

    /// <summary>After this many steps on all conflicts together, each further one gets a twentieth of its steps.</summary>
    public int TotalSteps { get; init; } = 1_000_000;

    /// <summary>Whether the last <see cref="Find"/> returned null for lack of steps, and so proved nothing.</summary>
    public bool GaveUp { get; private set; }

    /// <summary>Null when one of the actions leads to no sentence: the conflict is only SLR's, or precedence blocks every way on.</summary>
    /// <param name="first">Null for the shift.</param>
    /// <param name="second">The reduction that competes.</param>
    public ConflictExample? Find(ParseState state, Symbol terminal, Rule? first, Rule second, CancellationToken cancel)
    {
        _space ??= CreateSpace(cancel);
        _space.Stacks.Trim();
        GaveUp = false;
        int budget = _spent < TotalSteps ? StepsPerConflict : StepsPerConflict / 20;

        // The searches of last resort are finite and mostly short, but must have room to cross the whole table.
        int ample = 200_000 + (20 * table.States.Length);
        if (Alone(second) is not { } secondAlone || Alone(first) is not { } firstAlone) return null;

        // The paper's economy comes first: keep to the states of prefixes that are known to suit the actions.
        HashSet<int> corridor = [.. secondAlone.PrefixStates(), .. firstAlone.PrefixStates()];
        Configuration? ambiguous = InCorridor();
        Configuration? shared = ambiguous;
        bool isExhaustive = true;
        if (ambiguous is null)
        {
            shared = Run(new(_space, Goal.SharedPrefix, budget, cancel), first, second, out isExhaustive);
            if (!isExhaustive) shared = Run(new(_space, Goal.SharedPrefix, ample, cancel) { Corridor = corridor }, first, second, out _);
            if (shared is null) return Example(firstAlone, secondAlone);
            if (!corridor.IsSupersetOf(shared.PrefixStates()))
            {
                corridor = shared.PrefixStates();
                ambiguous = InCorridor();
            }
        }

        // No ambiguity is shorter than the shortest sentence for either action.
        int length = ambiguous?.Length ?? ContextLengths.Unreachable;
        if (length > Math.Max(firstAlone.First.Length, secondAlone.First.Length))
        {
            ambiguous = Run(new(_space, Goal.Ambiguity, budget / 2, cancel) { Limit = length }, first, second, out isExhaustive) ?? ambiguous;
        }

        return Example(ambiguous ?? shared!, ambiguous ?? shared!);

        ConflictExample Example(Configuration one, Configuration other) =>
            new(one.Replay(Sides.First, first is not null), other.Replay(Sides.Second, reduces: true), ambiguous is not null, shared is not null, isExhaustive);

        Configuration? InCorridor() => Run(new(_space, Goal.Ambiguity, budget / 4, cancel) { Corridor = corridor }, first, second, out _);

        Configuration? Alone(Rule? action)
        {
            Configuration? end = Run(new(_space, Goal.OneSentence, ample, cancel), action, action, out bool isSettled);
            GaveUp = !isSettled;
            return end;
        }

        Configuration? Run(ExampleSearch search, Rule? one, Rule? other, out bool isSettled)
        {
            Configuration? end = search.Run(state, terminal, one, other);
            _spent += search.Steps;
            isSettled = end is not null || search.IsExhaustive;
            return end;
        }
    }

    private SearchSpace CreateSpace(CancellationToken cancel)
    {
        var graph = new TableGraph(table, sets);
        return new SearchSpace(graph, new Phrases(graph, sets), new StackPool(new ContextLengths(table.States, sets, cancel)));
    }
}
