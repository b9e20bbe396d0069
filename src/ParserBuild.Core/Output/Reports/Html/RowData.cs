using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Transforms;

namespace ParserBuild.Core.Output.Reports.Html;

/// <summary>The rows of an LL(1) table, as <c>rows.js</c> reads them.</summary>
internal sealed class RowData(LlTable table) : ITableData
{
    public void Write(JsonWriter json, SetPool pool)
    {
        TerminalSet[] lost = TerminalSet.NewArray(table.Grammar.Productions.Length);
        foreach (LlConflict conflict in table.Conflicts)
        {
            foreach (Production loser in conflict.Productions.Skip(1)) lost[loser.Index].Add(conflict.Terminal.Index);
        }

        json.Key("rows").Objects(table.Grammar.Nonterminals, row =>
        {
            json.Key("name").Value(row.Name).Key("origin").Value(row.Origin.Index);
            json.Key("errors").Value(pool.NumberOf(table.Errors(row)));
            json.Key("productions").Objects(row.Productions, production =>
            {
                json.Key("right").Objects(production.Right, symbol => WriteSymbol(json, symbol));
                json.Key("wins").Value(pool.NumberOf(table.Lookaheads(production)));
                json.Key("loses").Value(pool.NumberOf(lost[production.Index]));
            });
        });
    }

    private static void WriteSymbol(JsonWriter json, LlSymbol symbol)
    {
        if (symbol.Terminal is { } terminal) json.Key("token").Value(terminal.Index);
        if (symbol.Nonterminal is { } row) json.Key("row").Value(row.Index);
        if (symbol.Marker is { } rule) json.Key("rule").Value(rule.Index);
    }
}
