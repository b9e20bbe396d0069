using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr;

namespace ParserBuild.Core.Output.Reports.Html;

/// <summary>
/// The states of an LR or an NSLR table, as <c>model.js</c> reads them. A symbol leads to the same state from nearly
/// everywhere, so a state lists only its symbols and its unusual targets. The page works out closures and predecessors.
/// </summary>
/// <param name="nslr">Null for an LR table.</param>
internal sealed class StateData(ParseTable table, NslrTable? nslr = null) : ITableData
{
    public void Write(JsonWriter json, SetPool pool)
    {
        json.Key("twoStacks").Value(nslr is not null);
        int[] usual = UsualTargets();
        json.Key("usualTargets").Values(usual);
        json.Key("states").Objects(table.States, state =>
        {
            json.Key("kernel").Values(Flatten(state.Kernel));
            WriteMoves(json, pool, state, usual);
            WriteReductions(json, pool, state);
            if (nslr is not null) WriteExpansion(json, pool, nslr.States[state.Index]);
        });
    }

    private static IEnumerable<int> Flatten(Item[] items) =>
        items.SelectMany(item => new[] { item.Rule.Index, item.Dot });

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
            json.Key("reductions").Array(reductions, reduction =>
            {
                int wins = pool.NumberOf(reduction.Wins);
                int loses = pool.NumberOf(reduction.Lookaheads.Except(reduction.Wins));
                json.Values([reduction.Rule.Index, wins, loses]);
            });
        }

        if (state.Resolutions.Length == 0) return;
        json.Key("settled").Array(state.Resolutions.GroupBy(found => (found.Rule, found.Outcome)), group =>
        {
            int terminals = pool.NumberOf([.. group.Select(resolution => resolution.Terminal.Index)]);
            json.Values([group.Key.Rule.Index, (int)group.Key.Outcome, terminals]);
        });
    }

    // Restrictions take items out of a closure, so the page cannot work this one out. It is written as a set of rules,
    // since its dots are all at the start.
    private static void WriteExpansion(JsonWriter json, SetPool pool, NslrState state)
    {
        json.Key("closure").Value(pool.NumberOf([.. state.Closure.Select(item => item.Rule.Index)]));
        if (state.Expansion.Length > 0) json.Key("expansion").Values(Flatten(state.Expansion));
        DroppedLookaheads[] excluded = [.. state.Dropped.Where(dropped => !dropped.Excluded.IsEmpty)];
        if (excluded.Length == 0) return;
        json.Key("excluded").Array(excluded, dropped => json.Values([dropped.Rule.Index, pool.NumberOf(dropped.Excluded)]));
    }

    /// <summary>By symbol, the state that most of its transitions lead to.</summary>
    private int[] UsualTargets()
    {
        var arrivals = new int[table.States.Length];
        var usual = new int[table.Grammar.Symbols.Length];
        foreach (Transition move in table.States.SelectMany(state => state.Shifts.Concat(state.Gotos)))
        {
            if (++arrivals[move.Target] > arrivals[usual[move.Symbol]]) usual[move.Symbol] = move.Target;
        }

        return usual;
    }
}
