using ParserBuild.Core.Analysis;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lr;

namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>Finds examples of the conflicts of one table. It costs nothing until it is asked for the first.</summary>
internal sealed class ExampleFinder(ParseTable table, GrammarSets sets)
{
    private SearchSpace? _space;
    private long _spent;

    /// <summary>The most steps spent on looking for an ambiguity in one conflict.</summary>
    public int StepsPerConflict { get; init; } = 60_000;

    /// <summary>After this many steps on all conflicts together, each further one gets a twentieth of its steps.</summary>
    public int TotalSteps { get; init; } = 1_000_000;

    /// <summary>Whether the last <see cref="Find"/> returned null for lack of steps, and so proved nothing.</summary>
    public bool GaveUp { get; private set; }

    /// <summary>Null when no input needs one of the two actions, as in a conflict that only SLR has.</summary>
    /// <param name="first">Null for the shift.</param>
    /// <param name="second">The reduction that competes.</param>
    public ConflictExample? Find(ParseState state, Symbol terminal, Rule? first, Rule second, CancellationToken cancel)
    {
        if (_space is null)
        {
            var graph = new TableGraph(table, sets);
            _space = new SearchSpace(graph, new Phrases(graph, sets), new ContextLengths(table.States, sets, cancel));
        }

        GaveUp = false;
        int budget = _spent < TotalSteps ? StepsPerConflict : StepsPerConflict / 20;

        // The plainer searches are finite, and must have room to cross the whole table.
        int ample = 200_000 + (20 * table.States.Length);
        Configuration? shared = Search(Goal.SharedPrefix, first, second, ample, out bool isExhaustive);
        if (shared is null) return Separately(isExhaustive);

        Configuration? ambiguous = Search(Goal.Ambiguity, first, second, budget / 2, out isExhaustive);
        if (ambiguous is null && !isExhaustive)
        {
            // The paper's economy: keep to the states of one prefix that is known to suit both actions.
            ambiguous = Search(Goal.Ambiguity, first, second, budget / 2, out _, shared.PrefixStates());
        }

        Configuration found = ambiguous ?? shared;
        return new ConflictExample(
            found.Replay(Sides.First, first is not null), found.Replay(Sides.Second, reduces: true), ambiguous is not null, SharesPrefix: true, isExhaustive);

        ConflictExample? Separately(bool isProven)
        {
            if (Alone(second) is not { } other || Alone(first) is not { } one) return null;
            return new ConflictExample(one, other, IsAmbiguous: false, SharesPrefix: false, isProven);
        }

        Derivation? Alone(Rule? action)
        {
            Configuration? end = Search(Goal.OneSentence, action, action, ample, out bool isProven);
            GaveUp = !isProven;
            return end?.Replay(Sides.First, action is not null);
        }

        Configuration? Search(Goal goal, Rule? one, Rule? other, int steps, out bool isComplete, HashSet<int>? corridor = null)
        {
            var search = new ExampleSearch(_space, goal, steps, cancel) { Corridor = corridor };
            Configuration? end = search.Run(state, terminal, one, other);
            _spent += search.Steps;
            isComplete = end is not null || search.IsExhaustive;
            return end;
        }
    }
}
