using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Reports.Html;

/// <summary>The symbols with their sets and diagrams, and the rules, as <c>model.js</c> reads them.</summary>
internal sealed class GrammarData(JsonWriter json, SetPool pool, GrammarSets sets)
{
    private readonly Grammar _grammar = sets.Grammar;
    private readonly TrackBuilder _tracks = new(sets.Grammar);
    private readonly TokenClasses _tokenClasses = new(sets.Grammar);

    public void Write()
    {
        json.Key("terminals").Value(_grammar.TerminalCount).Key("symbols").Objects(_grammar.Symbols, WriteSymbol);
        json.Key("rules").Objects(_grammar.Rules, rule =>
        {
            json.Key("left").Value(rule.Left.Index).Key("right").Values(rule.Right.Select(symbol => symbol.Index));
            if (rule.Index > 0) json.Key("line").Value(_grammar.File.PositionOf(rule.Span.Start).Line);
            if (rule.HasExplicitPrecedence) json.Key("prec").Value(rule.PrecedenceSymbol?.Name);
            if (rule.IsExclusion) json.Key("exclusion").Value(true);
        });
        json.Key("restrictions").Array(_grammar.Restrictions, restriction =>
            json.Array([restriction.Left, restriction.Right], side => json.Values(side.Select(symbol => symbol.Index))));
    }

    private void WriteSymbol(Symbol symbol)
    {
        json.Key("name").Value(symbol.Name);
        if (symbol.Identifier is { } identifier && identifier != symbol.Name) json.Key("identifier").Value(identifier);
        if (symbol.Tag is { } tag) json.Key("type").Value(tag.Text);
        if (symbol.Precedence.IsDeclared)
        {
            json.Key("level").Value(symbol.Precedence.Level);
            json.Key("associativity").Value(symbol.Precedence.Associativity.Directive());
        }

        if (_tokenClasses.Contains(symbol)) json.Key("tokenClass").Value(true);
        if (symbol.IsTerminal) return;
        if (symbol.IsGenerated || symbol.IsMidRule || symbol == _grammar.Accept) json.Key("generated").Value(true);
        if (sets.IsNullable(symbol)) json.Key("nullable").Value(true);
        json.Key("first").Value(pool.NumberOf(sets.First(symbol)));
        json.Key("follow").Value(pool.NumberOf(sets.Follow(symbol)));
        json.Key("track");
        WriteTrack(_tracks.Of(symbol));
    }

    private void WriteTrack(Track track) => _ = track switch
    {
        Track.Stop stop => json.Value(stop.Symbol.Index),
        Track.Sequence sequence => json.Array(sequence.Parts, WriteTrack),
        Track.Fork fork => json.Object(() => json.Key("fork").Array(fork.Branches, WriteTrack)),
        Track.Bypass bypass => json.Object(() => json.Key("bypass").Array([bypass.Body], WriteTrack)),
        Track.Loop loop => json.Object(() => json.Key("loop").Array([loop.Body, loop.Separator], WriteTrack)),
        _ => throw new ArgumentOutOfRangeException(nameof(track)),
    };
}
