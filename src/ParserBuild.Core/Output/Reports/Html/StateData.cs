using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr;

namespace ParserBuild.Core.Output.Reports.Html;

/// <summary>
/// The states of an LR or a two-stack table, as <c>model.js</c> reads them. A symbol leads to the same state from nearly everywhere,
/// so a state lists only the set of its symbols and the targets that are unusual. The page works out closures and the ways back.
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
        var arrivals = new int[table.States.Length];
        var usual = new int[table.Grammar.Symbols.Length];
        foreach (Transition move in table.States.SelectMany(state => state.Shifts.Concat(state.Gotos)))
        {
            if (++arrivals[move.Target] > arrivals[usual[move.Symbol]]) usual[move.Symbol] = move.Target;
        }

        return usual;
    }
}
