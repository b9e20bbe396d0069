using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>Finds examples of the conflicts of one table. It costs nothing until it is asked for the first.</summary>
/// <remarks>
/// It runs several <see cref="ExampleSearch"/>es, the cheapest first. Two look for a sentence for each action alone.
/// The states in their prefixes form a corridor, and the next search looks for an ambiguity within it. If that fails,
/// one looks for a prefix that suits both actions. A last one, in the whole table, looks for a shorter ambiguity.
/// </remarks>
internal sealed class ExampleFinder(ParseTable table, GrammarSets sets)
{
    public const int UsualStepsPerConflict = 60_000;

    private SearchSpace? _space;
    private long _spent;

    /// <summary>
    /// The most steps spent on an ambiguity in one conflict, and again on its shortest shared prefix.
    /// </summary>
    public int StepsPerConflict { get; init; } = UsualStepsPerConflict;

    /// <summary>
    /// After this many steps on all conflicts together, each further one gets a twentieth of its steps.
    /// </summary>
    public int TotalSteps { get; init; } = 1_000_000;

    /// <summary>Whether the last <see cref="Find"/> returned null for lack of steps, and so proved nothing.</summary>
    public bool GaveUp { get; private set; }

    /// <summary>
    /// Returns null if one of the actions leads to no sentence. That happens where the conflict is SLR-only, or where
    /// precedence blocks every way on.
    /// </summary>
    /// <param name="first">Null for the shift.</param>
    /// <param name="second">The reduction that competes.</param>
    public ConflictExample? Find(ParseState state, Symbol terminal, Rule? first, Rule second, CancellationToken cancel)
    {
        _space ??= CreateSpace(cancel);
        _space.Stacks.Trim();
        int budget = _spent < TotalSteps ? StepsPerConflict : StepsPerConflict / 20;

        // The searches that must not fail are finite and mostly short, but need room to cross the whole table.
        int ample = 200_000 + (20 * table.States.Length);
        var searches = new Searches(_space, state, terminal, first, second, cancel);
        ConflictExample? example = searches.FindExample(budget, ample);
        _spent += searches.Steps;
        GaveUp = example is null && !searches.LastWasSettled;
        return example;
    }

    private SearchSpace CreateSpace(CancellationToken cancel)
    {
        var graph = new TableGraph(table, sets);
        var stacks = new StackPool(new ContextLengths(table.States, sets, cancel));
        return new SearchSpace(graph, new Phrases(graph, sets), stacks);
    }

    /// <summary>The searches for one conflict.</summary>
    private sealed class Searches(
        SearchSpace space, ParseState state, Symbol terminal, Rule? first, Rule second, CancellationToken cancel)
    {
        public long Steps { get; private set; }

        /// <summary>Whether the last search found an example or showed that there is none.</summary>
        public bool LastWasSettled { get; private set; }

        public ConflictExample? FindExample(int budget, int ample)
        {
            if (Alone(second, ample) is not { } secondAlone || Alone(first, ample) is not { } firstAlone) return null;

            HashSet<int> corridor = [.. secondAlone.PrefixStates(), .. firstAlone.PrefixStates()];
            Configuration? ambiguous = Together(Goal.Ambiguity, budget / 4, corridor);
            Configuration? shared = ambiguous;
            bool isExhaustive = true;
            if (shared is null)
            {
                shared = Together(Goal.SharedPrefix, budget);
                isExhaustive = LastWasSettled;
                if (!isExhaustive) shared = Together(Goal.SharedPrefix, ample, corridor);
                if (shared is null) return Replay(firstAlone, secondAlone) with { IsExhaustive = isExhaustive };

                HashSet<int> sharedStates = shared.PrefixStates();
                if (!corridor.IsSupersetOf(sharedStates)) ambiguous = Together(Goal.Ambiguity, budget / 4, sharedStates);
            }

            // No ambiguity is shorter than the shortest sentence for either action.
            int length = ambiguous?.Length ?? ContextLengths.Unreachable;
            if (length > Math.Max(firstAlone.First.Length, secondAlone.First.Length))
            {
                var shorter = new ExampleSearch(space, Goal.Ambiguity, budget / 2, cancel) { Limit = length };
                ambiguous = Run(shorter, first, second) ?? ambiguous;
                isExhaustive = LastWasSettled;
            }

            Configuration best = ambiguous ?? shared;
            bool isAmbiguous = ambiguous is not null;
            return Replay(best, best) with { IsAmbiguous = isAmbiguous, SharesPrefix = true, IsExhaustive = isExhaustive };
        }

        private Configuration? Alone(Rule? action, int budget) =>
            Run(new ExampleSearch(space, Goal.OneSentence, budget, cancel), action, action);

        private Configuration? Together(Goal goal, int budget, HashSet<int>? corridor = null) =>
            Run(new ExampleSearch(space, goal, budget, cancel) { Corridor = corridor }, first, second);

        private Configuration? Run(ExampleSearch search, Rule? one, Rule? other)
        {
            Configuration? end = search.Run(state, terminal, one, other);
            Steps += search.Steps;
            LastWasSettled = end is not null || search.IsExhaustive;
            return end;
        }

        private ConflictExample Replay(Configuration ofFirst, Configuration ofSecond) => new(
            ofFirst.Replay(Sides.First, reduces: first is not null),
            ofSecond.Replay(Sides.Second, reduces: true),
            IsAmbiguous: false,
            SharesPrefix: false,
            IsExhaustive: false);
    }
}
