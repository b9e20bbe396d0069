using ParserBuild.Core.Analysis;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lr;
using ParserBuild.Core.Noncanonical;

namespace ParserBuild.Core.Reports.Html;

/// <summary>
/// The states of an LR or a two-stack table, as <c>model.js</c> reads them. A symbol leads to the same state from nearly everywhere,
/// so a state lists only the set of its symbols and the targets that are unusual. The page works out closures and the ways back.
/// </summary>
internal sealed record StateData(ParseTable Table, GrammarSets Sets, Verdict[] Verdicts, IReadOnlyList<Explanation> Explanations) : ITableData
{
    /// <summary>Null for a two-stack table.</summary>
    public Construction? Construction { get; init; }

    /// <summary>Null for an LR table.</summary>
    public NslrTable? TwoStacks { get; init; }

    public void Write(JsonWriter json, SetPool pool)
    {
        json.Key("table").Value(Table.Algorithm.Title()).Key("settled").Value(Table.ResolvedByPrecedence).Key("twoStacks").Value(TwoStacks is not null);
        if (Construction is not null) json.Key("why").Value(SummarySections.Reason(Construction));
        json.Key("conflicts").Objects(Explanations, explanation => ConflictData.Write(json, explanation));

        int[] usual = UsualTargets();
        json.Key("usualTargets").Values(usual);
        json.Key("states").Objects(Table.States, state =>
        {
            json.Key("kernel").Values(Flatten(state.Kernel));
            WriteMoves(json, pool, state, usual);
            WriteReductions(json, pool, state);
            if (TwoStacks is not null) WriteExpansion(json, pool, TwoStacks.States[state.Index]);
        });
    }

    private static IEnumerable<int> Flatten(Item[] items) => items.SelectMany(item => new[] { item.Rule.Index, item.Dot });

    private static void WriteMoves(JsonWriter json, SetPool pool, ParseState state, int[] usual)
    {
        var symbols = new TerminalSet();
        List<int> unusual = [];
        foreach (Transition move in state.Shifts.Concat(state.Gotos))
        {
            symbols.Add(move.Symbol);
            if (move.Target != usual[move.Symbol]) unusual.Add(move.Target);
        }

        if (!symbols.IsEmpty) json.Key("moves").Value(pool.NumberOf(symbols));
        if (unusual.Count > 0) json.Key("targets").Values(unusual);
    }

    private static void WriteReductions(JsonWriter json, SetPool pool, ParseState state)
    {
        if (state.DefaultReduction is { } rule) json.Key("default").Value(rule.Index);
        if (!state.Errors.IsEmpty) json.Key("errors").Value(pool.NumberOf(state.Errors));
        Reduction[] reductions = Array.FindAll(state.Reductions, reduction => !reduction.Lookaheads.IsEmpty);
        if (reductions.Length > 0)
        {
            json.Key("reductions").Array(reductions, found => json.Values([found.Rule.Index, pool.NumberOf(found.Wins), pool.NumberOf(found.Lookaheads.Except(found.Wins))]));
        }

        if (state.Resolutions.Length == 0) return;
        json.Key("settled").Array(state.Resolutions.GroupBy(found => (found.Rule, found.Outcome)), group =>
            json.Values([group.Key.Rule.Index, (int)group.Key.Outcome, pool.NumberOf([.. group.Select(resolution => resolution.Terminal.Index)])]));
    }

    // Restrictions take items out of a closure, so the page cannot work this one out. Its dots are all at the start.
    private static void WriteExpansion(JsonWriter json, SetPool pool, NslrState state)
    {
        json.Key("closure").Value(pool.NumberOf([.. state.Closure.Select(item => item.Rule.Index)]));
        if (state.Expansion.Length > 0) json.Key("expansion").Values(Flatten(state.Expansion));
        DroppedLookaheads[] excluded = [.. state.Dropped.Where(dropped => !dropped.Excluded.IsEmpty)];
        if (excluded.Length > 0) json.Key("excluded").Array(excluded, dropped => json.Values([dropped.Rule.Index, pool.NumberOf(dropped.Excluded)]));
    }

    private int[] UsualTargets()
    {
        var arrivals = new int[Table.States.Length];
        var usual = new int[Table.Grammar.Symbols.Length];
        foreach (Transition move in Table.States.SelectMany(state => state.Shifts.Concat(state.Gotos)))
        {
            if (++arrivals[move.Target] > arrivals[usual[move.Symbol]]) usual[move.Symbol] = move.Target;
        }

        return usual;
    }
}
