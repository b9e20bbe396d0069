using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Lr;

/// <summary>An LR table after precedence, with its states numbered as in the listing.</summary>
internal sealed class ParseTable
{
    private int[][]? _predecessors;

    public ParseTable(Grammar grammar, Algorithm algorithm, ParseState[] states)
    {
        Grammar = grammar;
        Algorithm = algorithm;
        States = states;
        var reduced = new bool[grammar.Rules.Length];
        foreach (ParseState state in states)
        {
            ResolvedByPrecedence += state.Resolutions.Length;
            foreach (Conflict conflict in state.Conflicts)
            {
                ShiftReduceCount += conflict.ShiftReduceCount;
                ReduceReduceCount += conflict.ReduceReduceCount;
            }

            foreach (Reduction reduction in state.Reductions)
            {
                reduced[reduction.Rule.Index] |= reduction.Rule == state.ListedDefault || !reduction.Wins.IsEmpty;
            }
        }

        RulesNeverReduced = Array.FindAll(grammar.Rules, rule => !reduced[rule.Index] && !rule.IsExclusion);
    }

    public Grammar Grammar { get; }

    /// <summary>The construction that made it; never <see cref="Algorithm.Auto"/>.</summary>
    public Algorithm Algorithm { get; }

    public ParseState[] States { get; }

    public int ShiftReduceCount { get; }

    public int ReduceReduceCount { get; }

    public int ConflictCount => ShiftReduceCount + ReduceReduceCount;

    public IEnumerable<Conflict> Conflicts => States.SelectMany(state => state.Conflicts);

    public int ResolvedByPrecedence { get; }

    /// <summary>
    /// Whether a table with more exact lookaheads is sure to accept all that this one does. That is not sure where one
    /// rule has beaten a shift by precedence and still competes with another rule. If the first rule lost that
    /// lookahead, the shift would come back and beat the second.
    /// </summary>
    public bool OnlyGainsByLookaheads => !States.Any(HasConflictBehindLostShift);

    /// <summary>The rules that lose every conflict they are in, or stand only in dropped states.</summary>
    public Rule[] RulesNeverReduced { get; }

    /// <summary>The states that lead to one, in rising order.</summary>
    public int[] Predecessors(int state) => (_predecessors ??= FindPredecessors())[state];

    private static bool HasConflictBehindLostShift(ParseState state) => state.Conflicts.Any(conflict =>
        state.Resolutions.Any(found => found.Terminal == conflict.Terminal && found.Outcome == ActionKind.Reduce));

    private int[][] FindPredecessors() => Transition.Predecessors(
        Array.ConvertAll(States, state => state.Shifts), Array.ConvertAll(States, state => state.Gotos));
}
