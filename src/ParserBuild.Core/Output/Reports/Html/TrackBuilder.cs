using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Reports.Html;

/// <summary>
/// Makes a nonterminal's railroad diagram from its rules, with the same language. Recursion at one end becomes a loop,
/// by Arden's rule: <c>A: b | A t</c> is <c>b t*</c>. If each <c>t</c> ends in <c>b</c>, the rest of it is a separator,
/// so <c>args: e | args ',' e</c> is a loop over <c>e</c> with ',' on the way back. EBNF is drawn in place, as it was
/// written.
/// </summary>
internal sealed class TrackBuilder(Grammar grammar)
{
    private const int MaxInliningDepth = 4;
    private const int MaxSymbolsInlined = 24;

    private readonly Dictionary<(Symbol, int), Track> _tracks = [];

    public Track Of(Symbol nonterminal) => Of(nonterminal, depth: 0);

    private static Symbol[] Slice(Symbol[] symbols, int dropFirst, int dropLast) =>
        [.. symbols.Take(symbols.Length - dropLast).Skip(dropFirst)];

    private static bool StartsWith(Symbol[] whole, Symbol[] part) => whole.Take(part.Length).SequenceEqual(part);

    private static bool EndsWith(Symbol[] whole, Symbol[] part) =>
        whole.Skip(whole.Length - part.Length).SequenceEqual(part);

    private static Symbol[] WithoutActions(Rule rule) => Array.FindAll(rule.Right, symbol => !symbol.IsMidRule);

    private Track Of(Symbol nonterminal, int depth)
    {
        if (_tracks.TryGetValue((nonterminal, depth), out Track? known)) return known;
        Symbol[][] rules = [.. grammar.RulesOf(nonterminal).Where(rule => !rule.IsExclusion).Select(WithoutActions)];
        Track track = AsList(nonterminal, rules, atLeft: true, depth)
            ?? AsList(nonterminal, rules, atLeft: false, depth)
            ?? Either(rules, depth);
        return _tracks[(nonterminal, depth)] = track;
    }

    /// <summary>
    /// Null unless it recurs at just that end. An operator, as in <c>e: e '+' e</c>, reads better as it is.
    /// </summary>
    private Track? AsList(Symbol list, Symbol[][] rules, bool atLeft, int depth)
    {
        // In "A: b | A t", b is a seed and t is a step.
        var recurs = rules.ToLookup(rule => list == (atLeft ? rule.FirstOrDefault() : rule.LastOrDefault()));
        Symbol[][] seeds = [.. recurs[false]];
        Symbol[][] steps = [.. recurs[true].Select(rule => atLeft ? Slice(rule, 1, 0) : Slice(rule, 0, 1))];
        if (steps.Length == 0 || seeds.Length == 0 || steps.Any(step => step.Contains(list))) return null;
        if (!atLeft && seeds.Any(seed => seed.FirstOrDefault() == list)) return null;

        if (seeds is [{ Length: > 0 } item] && Separators(steps, item, atLeft) is { } separators)
        {
            return new Track.Loop(Line(item, depth), Either(separators, depth));
        }

        var repeated = new Track.Loop(Either(steps, depth), new Track.Sequence([]));
        bool seedsAreSteps = seeds.Length == steps.Length && seeds.Zip(steps, Enumerable.SequenceEqual).All(same => same);
        if (seedsAreSteps) return repeated;

        Track start = Either(seeds, depth);
        Track rest = new Track.Bypass(repeated);
        if (start is Track.Sequence { Parts: [] }) return rest;
        return new Track.Sequence(atLeft ? [start, rest] : [rest, start]);
    }

    /// <summary>What each step has besides the item; null if some step does not repeat the item.</summary>
    private static Symbol[][]? Separators(Symbol[][] steps, Symbol[] item, bool atLeft)
    {
        if (!steps.All(step => atLeft ? EndsWith(step, item) : StartsWith(step, item))) return null;
        return Array.ConvertAll(steps, step => atLeft ? Slice(step, 0, item.Length) : Slice(step, item.Length, 0));
    }

    private Track Either(Symbol[][] rules, int depth)
    {
        Symbol[][] filled = Array.FindAll(rules, rule => rule.Length > 0);
        if (filled.Length == 0) return new Track.Sequence([]);
        Track track = filled switch
        {
            [var only] => Line(only, depth),
            [var one, var other] when WithOption(one, other, depth) is { } merged => merged,
            _ => new Track.Fork(Array.ConvertAll(filled, rule => Line(rule, depth))),
        };
        return filled.Length < rules.Length ? new Track.Bypass(track) : track;
    }

    /// <summary>Two rules as one, if the longer only adds symbols in one place.</summary>
    private Track.Sequence? WithOption(Symbol[] one, Symbol[] other, int depth)
    {
        if (one.Length == other.Length) return null;
        (Symbol[] shorter, Symbol[] longer) = one.Length < other.Length ? (one, other) : (other, one);
        Symbol[] before = [.. shorter.TakeWhile((symbol, i) => symbol == longer[i])];
        Symbol[] after = Slice(shorter, before.Length, 0);
        if (!EndsWith(longer, after)) return null;
        Symbol[] optional = Slice(longer, before.Length, after.Length);
        return new([.. Stops(before, depth), new Track.Bypass(Line(optional, depth)), .. Stops(after, depth)]);
    }

    private Track Line(Symbol[] symbols, int depth)
    {
        Track[] stops = Stops(symbols, depth);
        return stops.Length == 1 ? stops[0] : new Track.Sequence(stops);
    }

    private Track[] Stops(Symbol[] symbols, int depth) => Array.ConvertAll(symbols, symbol => Stop(symbol, depth));

    private Track Stop(Symbol symbol, int depth)
    {
        bool mayInline = IsExpansion(symbol) && depth < MaxInliningDepth;
        return mayInline && Of(symbol, depth + 1) is { Size: <= MaxSymbolsInlined } inner ? inner : new Track.Stop(symbol);
    }

    // A string or a regex of a scannerless grammar is drawn as it is, since it says more than the rules made of it.
    private bool IsExpansion(Symbol symbol)
    {
        bool isLiteral = grammar.IsScannerless && symbol.Name is [.., '/' or '"' or '\''];
        return symbol is { IsGenerated: true, IsTerminal: false } && !isLiteral;
    }
}
