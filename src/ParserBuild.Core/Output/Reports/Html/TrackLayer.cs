using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Reports.Html;

/// <summary>
/// Makes a nonterminal's diagram from its rules, with the same language. Recursion at one end becomes a loop, by Arden's rule:
/// <c>A: b | A t</c> is <c>b t*</c>. What EBNF was expanded to is drawn in place, as it was written.
/// </summary>
internal sealed class TrackLayer(Grammar grammar)
{
    private const int DeepestInlining = 4;
    private const int MaxSymbolsInlined = 24;

    private readonly Dictionary<(Symbol, int), Track> _tracks = [];

    public Track Of(Symbol nonterminal) => Of(nonterminal, depth: 0);

    private static Symbol[] Slice(Symbol[] symbols, int dropFirst, int dropLast) => [.. symbols.Take(symbols.Length - dropLast).Skip(dropFirst)];

    private static bool StartsWith(Symbol[] whole, Symbol[] part) => whole.Take(part.Length).SequenceEqual(part);

    private static bool EndsWith(Symbol[] whole, Symbol[] part) => whole.Skip(whole.Length - part.Length).SequenceEqual(part);

    private Track Of(Symbol nonterminal, int depth)
    {
        if (_tracks.TryGetValue((nonterminal, depth), out Track? known)) return known;
        Symbol[][] rules = [.. grammar.RulesOf(nonterminal).Where(rule => !rule.IsExclusion).Select(rule => Array.FindAll(rule.Right, symbol => !symbol.IsMidRule))];
        return _tracks[(nonterminal, depth)] = AsList(nonterminal, rules, atLeft: true, depth) ?? AsList(nonterminal, rules, atLeft: false, depth) ?? Either(rules, depth);
    }

    /// <summary>Null unless it recurs at that end. Operators, as in <c>e: e '+' e</c>, read better as they are.</summary>
    private Track? AsList(Symbol list, Symbol[][] rules, bool atLeft, int depth)
    {
        ILookup<bool, Symbol[]> recurs = rules.ToLookup(rule => rule.Length > 0 && rule[atLeft ? 0 : rule.Length - 1] == list);
        Symbol[][] seeds = [.. recurs[false]];
        Symbol[][] steps = [.. recurs[true].Select(rule => atLeft ? Slice(rule, 1, 0) : Slice(rule, 0, 1))];
        if (steps.Length == 0 || seeds.Length == 0 || steps.Any(step => step.Contains(list))) return null;
        if (!atLeft && seeds.Any(seed => seed.FirstOrDefault() == list)) return null;

        if (seeds is [{ Length: > 0 } item] && steps.All(step => atLeft ? EndsWith(step, item) : StartsWith(step, item)))
        {
            return new Track.Loop(Line(item, depth), Either([.. steps.Select(step => atLeft ? Slice(step, 0, item.Length) : Slice(step, item.Length, 0))], depth));
        }

        var repeated = new Track.Loop(Either(steps, depth), new Track.Sequence([]));
        if (seeds.Length == steps.Length && seeds.Zip(steps, Enumerable.SequenceEqual).All(same => same)) return repeated;
        Track start = Either(seeds, depth), rest = new Track.Bypass(repeated);
        return start is Track.Sequence { Parts: [] } ? rest : new Track.Sequence(atLeft ? [start, rest] : [rest, start]);
    }

    private Track Either(Symbol[][] rules, int depth)
    {
        Symbol[][] filled = Array.FindAll(rules, rule => rule.Length > 0);
        if (filled.Length == 0) return new Track.Sequence([]);
        Track track = filled switch
        {
            [var only] => Line(only, depth),
            [var one, var other] when WithOption(one.Length < other.Length ? (one, other) : (other, one), depth) is { } merged => merged,
            _ => new Track.Fork(Array.ConvertAll(filled, rule => Line(rule, depth))),
        };
        return filled.Length < rules.Length ? new Track.Bypass(track) : track;
    }

    /// <summary>Two rules as one, if the longer only adds symbols in one place.</summary>
    private Track.Sequence? WithOption((Symbol[] Short, Symbol[] Long) rules, int depth)
    {
        Symbol[] before = [.. rules.Short.TakeWhile((symbol, i) => symbol == rules.Long[i])];
        Symbol[] after = Slice(rules.Short, before.Length, 0);
        if (rules.Short.Length == rules.Long.Length || !EndsWith(rules.Long, after)) return null;
        return new([.. Stops(before, depth), new Track.Bypass(Line(Slice(rules.Long, before.Length, after.Length), depth)), .. Stops(after, depth)]);
    }

    private Track Line(Symbol[] symbols, int depth) => Stops(symbols, depth) is var stops && stops.Length == 1 ? stops[0] : new Track.Sequence(stops);

    private Track[] Stops(Symbol[] symbols, int depth) => Array.ConvertAll(symbols, symbol =>
        IsExpansion(symbol) && depth < DeepestInlining && Of(symbol, depth + 1) is { Size: <= MaxSymbolsInlined } inner ? inner : new Track.Stop(symbol));

    // The string or the regex of a scannerless grammar says more than the rules made of it.
    private bool IsExpansion(Symbol symbol) =>
        symbol is { IsGenerated: true, IsTerminal: false } && !(grammar.IsScannerless && symbol.Name[symbol.Name.Length - 1] is '/' or '"' or '\'');
}
