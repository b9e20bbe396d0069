using ParserBuild.Format;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.TableFiles;

namespace ParserBuild.Runtime.Errors;

/// <summary>
/// Tells how much of a string of symbols can begin a sentence, and what could come next. The table of an NSLR parser
/// cannot tell, because the parser shifts symbols before it knows that they have a place.
/// </summary>
/// <remarks>
/// This is Earley's recogniser (1970), extended to scan nonterminals, so that it can start from the parser's stack. It
/// knows only the rules, and not what exclusions, restrictions and precedence take away. Take
/// <code>
/// s: a c 'a' | b d 'b';   a: 'x';   b: 'x';   c: 'y';   d: 'y';
/// </code>
/// On <c>xyx</c> the parser fails with <c>'x' 'y'</c> on its stack. The chart has a set of items for each place, and
/// keeps those that wait for a symbol:
/// <code>
/// at the start   s: . a c 'a'   s: . b d 'b'   a: . 'x'   b: . 'x'
/// after 'x'      s: a . c 'a'   s: b . d 'b'   c: . 'y'   d: . 'y'
/// after 'y'      s: a c . 'a'   s: b d . 'b'
/// </code>
/// So both symbols have a place, and 'a' or 'b' could come next. Each item also carries the token that it lies in, so
/// that a message can name that token and not its characters. In a scannerless grammar s would count as a token,
/// since it holds no layout, and the message would expect 'xya' or 'xyb'.
/// </remarks>
internal sealed class PrefixChart
{
    /// <summary>The chart scans at most this many symbols from the top of a stack. Anything may lie below them.</summary>
    public const int MaxSymbols = 256;

    private const int MaxSteps = 4_000_000;

    // The origin of an item that began below the symbols that are scanned.
    private const int UnknownOrigin = -1;

    private readonly TwoStackGrammar _grammar;
    private readonly LoadedGrammar _rules;
    private readonly int _terminalCount;
    private readonly ILookup<int, int> _rulesByLeft;

    // For each place, the items by the symbol that they wait for.
    private readonly List<Dictionary<int, List<Item>>> _sets = new();
    private readonly Dictionary<(int Symbol, int Origin), Item> _chainEnds = new();
    private Dictionary<int, List<Item>>? _everyItem;
    private int _steps;

    /// <summary>Scans as many of the symbols as can begin a sentence.</summary>
    public PrefixChart(TwoStackGrammar grammar, List<PlacedSymbol> symbols)
    {
        _grammar = grammar;
        _rules = grammar.Symbols;
        _terminalCount = _rules.Terminals.Length;
        _rulesByLeft = DerivingRules.ToLookup(LeftOf);

        Scanned = Math.Max(0, symbols.Count - MaxSymbols);
        if (Scanned == 0) AddSet(new[] { new Item(rule: 0, dot: 0, origin: 0, default) });
        else AddSet(EveryItem.Values.SelectMany(items => items));
        while (Scanned < symbols.Count && Scan(symbols[Scanned].Symbol)) Scanned++;
    }

    /// <summary>How many of the symbols given to the constructor have a place, counted from the first.</summary>
    public int Scanned { get; }

    /// <summary>Whether the input could end here.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>The number of the last place in the chart.</summary>
    public int Here => _sets.Count - 1;

    /// <summary>All rules but those that stand for exclusions.</summary>
    private IEnumerable<int> DerivingRules =>
        Enumerable.Range(0, _rules.RuleCount).Where(rule => !_grammar.IsExclusion[rule]);

    /// <summary>The set for a place of which nothing is known: every rule, with the dot before each symbol.</summary>
    private Dictionary<int, List<Item>> EveryItem => _everyItem ??= DerivingRules
        .SelectMany(ItemsOf)
        .GroupBy(NextOf)
        .ToDictionary(items => items.Key, items => items.ToList());

    /// <summary>Each terminal that could come next, with the token that it would be part of.</summary>
    public IEnumerable<NextTerminal> NextTerminals()
    {
        foreach (KeyValuePair<int, List<Item>> waiting in _sets[Here])
        {
            if (waiting.Key >= _terminalCount || waiting.Key == Terminals.Error) continue;
            foreach (Item item in waiting.Value) yield return new NextTerminal(waiting.Key, item.Token);
        }
    }

    public bool Awaits(int symbol) => _sets[Here].ContainsKey(symbol);

    /// <summary>Adds a symbol to the string. Returns false, and changes nothing, if it cannot come next.</summary>
    public bool Scan(int symbol)
    {
        // On the parser's stack, `error` has the number of $accept.
        if (symbol == _terminalCount) symbol = Terminals.Error;
        if (_sets[Here].TryGetValue(symbol, out List<Item>? items))
        {
            AddSet(items.Select(item => item.Advanced));
            return true;
        }

        // A chart that has run out of steps allows every symbol and expects none.
        return _steps > MaxSteps || (symbol == Terminals.End && IsComplete);
    }

    /// <summary>Adds the set for the next place: the kernel, and all that it completes and predicts.</summary>
    private void AddSet(IEnumerable<Item> kernel)
    {
        Dictionary<int, List<Item>> set = new();
        HashSet<Item> seen = new();
        HashSet<(int Symbol, int Origin)> completed = new();
        var pending = new Stack<Item>(kernel);
        _sets.Add(set);
        IsComplete = false;
        while (pending.Count > 0)
        {
            _steps++;
            if (_steps + pending.Count > MaxSteps)
            {
                _steps = MaxSteps + 1;
                set.Clear();
                return;
            }

            Item item = WithoutBegunPhrase(pending.Pop());
            if (!seen.Add(item)) continue;
            if (item.Dot == _rules.LengthOf(item.Rule)) Complete(EndOfChain(item));
            else Predict(item);
        }

        void Complete(Item item)
        {
            int left = LeftOf(item.Rule);
            IsComplete |= item.Rule == 0;
            if (!completed.Add((left, item.Origin))) return;
            Dictionary<int, List<Item>> origin = item.Origin == UnknownOrigin ? EveryItem : _sets[item.Origin];
            if (!origin.TryGetValue(left, out List<Item>? parents)) return;
            foreach (Item parent in parents) pending.Push(parent.Advanced);
        }

        void Predict(Item item)
        {
            int next = NextOf(item);
            if (!set.ContainsKey(next)) set.Add(next, new List<Item>());
            set[next].Add(item);

            // The symbol may be empty, and have been completed here before this item came to wait for it.
            if (completed.Contains((next, Here))) pending.Push(item.Advanced);
            foreach (int rule in _rulesByLeft[next]) pending.Push(new Item(rule, 0, Here, TokenWithin(next, item.Token)));
        }
    }

    /// <summary>
    /// With <c>list: item list</c>, a complete list completes the one around it, and so on down the stack. This goes
    /// straight to the last of them (Leo 1991), so that a right-recursive list does not take quadratic time.
    /// </summary>
    private Item EndOfChain(Item complete)
    {
        List<(int, int)>? links = null;
        while (_steps < MaxSteps && OnlyItemCompletedBy(complete) is { } parent)
        {
            (int, int) link = (LeftOf(complete.Rule), complete.Origin);
            if (_chainEnds.TryGetValue(link, out Item known))
            {
                complete = known;
                break;
            }

            (links ??= new()).Add(link);
            complete = parent;
            _steps++;
        }

        if (links is null) return complete;
        foreach ((int, int) link in links) _chainEnds[link] = complete;
        return complete;
    }

    /// <summary>Returns the item that a complete one completes in turn; null unless that is the only one to wait for it.</summary>
    private Item? OnlyItemCompletedBy(Item complete)
    {
        if (complete.Origin == UnknownOrigin || complete.Origin == Here) return null;
        if (!_sets[complete.Origin].TryGetValue(LeftOf(complete.Rule), out List<Item>? parents)) return null;
        Item parent = parents[0].Advanced;
        return parents.Count == 1 && parent.Dot == _rules.LengthOf(parent.Rule) ? parent : null;
    }

    /// <summary>
    /// The token that the parts of a nonterminal lie in. Where tokens nest, that is the outermost one. Layout is never
    /// part of the token around it.
    /// </summary>
    private EnclosingToken TokenWithin(int nonterminal, EnclosingToken outer)
    {
        SymbolRole role = RoleOf(nonterminal);
        if (role == SymbolRole.Layout && !outer.IsInLayout) return EnclosingToken.None(isInLayout: true);
        bool isNamed = role is SymbolRole.Token or SymbolRole.NamedPhrase;
        return isNamed && !outer.Exists ? new EnclosingToken(nonterminal, Here, outer.IsInLayout) : outer;
    }

    /// <summary>
    /// A phrase that <c>%describe</c> has named counts as a token only where it starts. Further on, messages name its parts.
    /// </summary>
    private Item WithoutBegunPhrase(Item item)
    {
        EnclosingToken token = item.Token;
        if (token.Start >= Here || RoleOf(token.Symbol) != SymbolRole.NamedPhrase) return item;
        return new Item(item.Rule, item.Dot, item.Origin, EnclosingToken.None(token.IsInLayout));
    }

    private SymbolRole RoleOf(int symbol) =>
        _grammar.Characters is { } characters && symbol != 0 ? characters.RoleOf(symbol) : SymbolRole.Phrase;

    private int LeftOf(int rule) => _terminalCount + _rules.LeftOf(rule);

    private int NextOf(Item item) => _rules.RightOf(item.Rule)[item.Dot];

    private IEnumerable<Item> ItemsOf(int rule) =>
        Enumerable.Range(0, _rules.LengthOf(rule)).Select(dot => new Item(rule, dot, UnknownOrigin, default));

    /// <summary>A rule with a dot, the place where the rule began, and the token that it lies in.</summary>
    private readonly struct Item : IEquatable<Item>
    {
        public readonly int Rule;
        public readonly int Dot;
        public readonly int Origin;
        public readonly EnclosingToken Token;

        public Item(int rule, int dot, int origin, EnclosingToken token) =>
            (Rule, Dot, Origin, Token) = (rule, dot, origin, token);

        public Item Advanced => new(Rule, Dot + 1, Origin, Token);

        private (int, int, int, int, int, bool) Fields => (Rule, Dot, Origin, Token.Symbol, Token.Start, Token.IsInLayout);

        public bool Equals(Item other) => Fields == other.Fields;

        public override bool Equals(object? obj) => obj is Item other && Equals(other);

        public override int GetHashCode() => Fields.GetHashCode();
    }
}
