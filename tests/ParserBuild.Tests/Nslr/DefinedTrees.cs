using ParserBuild.Core.Grammars;

namespace ParserBuild.Tests.Nslr;

/// <summary>
/// Every tree of a small grammar without cycles, straight from the definitions in sections 5.2.1 and 5.3 of the thesis. No E covers
/// a text that F derives in the unrestricted grammar, and no W is followed by an X with only empty text between.
/// </summary>
internal sealed class DefinedTrees
{
    private readonly Grammar _grammar;
    private readonly DefinedTrees _unrestricted;
    private readonly int[] _shortest;
    private readonly ulong[] _banned;
    private readonly Dictionary<(Symbol, int), List<Tree>> _trees = [];

    public DefinedTrees(Grammar grammar, bool restricts = true, bool excludes = true)
    {
        _grammar = grammar;
        _unrestricted = excludes ? new DefinedTrees(grammar, restricts: false, excludes: false) : null;
        _banned = new ulong[grammar.Symbols.Length];
        foreach (Restriction restriction in restricts ? grammar.Restrictions : [])
        {
            ulong banned = restriction.Right.Aggregate(0UL, (all, right) => all | Bit(right));
            foreach (Symbol left in restriction.Left) _banned[left.Index] |= banned;
        }

        _shortest = Array.ConvertAll(grammar.Symbols, symbol => symbol == grammar.End ? 0 : symbol.IsTerminal ? 1 : 1000);
        foreach (Rule rule in grammar.Symbols.SelectMany(_ => grammar.Rules).Where(rule => !rule.IsExclusion))
        {
            _shortest[rule.Left.Index] = Math.Min(_shortest[rule.Left.Index], rule.Right.Sum(symbol => _shortest[symbol.Index]));
        }
    }

    /// <summary>The trees of each sentence, as <see cref="NslrWalk"/> writes them.</summary>
    public ILookup<string, string> UpTo(int length) => Enumerable.Range(0, length + 1)
        .SelectMany(each => Of(_grammar.Start, each))
        .Where(tree => (tree.BansNext & Bit(_grammar.End)) == 0)
        .ToLookup(tree => tree.Text, tree => tree.Shape);

    private static ulong Bit(Symbol symbol) => 1UL << symbol.Index;

    private List<Tree> Of(Symbol symbol, int length)
    {
        if (symbol.IsTerminal) return length == 1 ? [new Tree(symbol.Spelling, symbol.Spelling, Bit(symbol), 0)] : [];
        if (_trees.TryGetValue((symbol, length), out List<Tree> trees)) return trees;
        IEnumerable<Exclusion> exclusions = _unrestricted is null ? [] : _grammar.Exclusions.Where(each => each.Left == symbol);
        HashSet<string> excluded = [.. exclusions.SelectMany(each => _unrestricted.Of(each.Excluded, length)).Select(tree => tree.Text)];
        return _trees[(symbol, length)] =
        [
            .. from rule in _grammar.RulesOf(symbol)
               where !rule.IsExclusion
               from tree in Extend(rule, [], new Tree("", "", 0, 0), length)
               where !excluded.Contains(tree.Text)
               select tree with { Starting = tree.Starting | Bit(symbol), BansNext = tree.BansNext | _banned[symbol.Index] },
        ];
    }

    private IEnumerable<Tree> Extend(Rule rule, string[] children, Tree done, int left)
    {
        if (children.Length == rule.Right.Length) return left == 0 ? [done with { Shape = NslrWalk.NumberedNode(rule, children) }] : [];
        Symbol next = rule.Right[children.Length];
        int most = left - rule.Right.Skip(children.Length + 1).Sum(symbol => _shortest[symbol.Index]);
        return
            from length in Enumerable.Range(0, Math.Max(most + 1, 0))
            where length >= _shortest[next.Index]
            from child in Of(next, length)
            where (done.BansNext & child.Starting) == 0
            let starting = done.Starting | (done.Text == "" ? child.Starting : 0)
            let bansNext = child.BansNext | (length == 0 ? done.BansNext : 0)
            let joined = new Tree(done.Text + child.Text, "", starting, bansNext)
            from tree in Extend(rule, [.. children, child.Shape], joined, left - length)
            select tree;
    }

    /// <param name="Starting">The symbols of the nodes that start where it starts.</param>
    /// <param name="BansNext">What is banned after the nodes that end where it ends.</param>
    private sealed record Tree(string Text, string Shape, ulong Starting, ulong BansNext);
}
