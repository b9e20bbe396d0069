using ParserBuild.Format;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.TableFiles;

namespace ParserBuild.Runtime.Errors;

/// <summary>
/// Tells how far a string of symbols is the beginning of a sentence, and what could come next: Earley's recogniser (1970), which here
/// also scans nonterminals. The table cannot tell, since a noncanonical parser shifts what it has yet to find a place for.
/// The chart knows only the rules, and not what exclusions, restrictions and precedence take away.
/// </summary>
internal sealed class PrefixChart
{
    /// <summary>Of a deeper stack only the top is looked at, and anything may lie below it.</summary>
    public const int MaxSymbols = 256;

    private const int MaxSteps = 4_000_000;
    private const int Unknown = -1;

    private readonly TwoStackGrammar _grammar;
    private readonly LoadedGrammar _rules;
    private readonly ILookup<int, int> _rulesByLeft;

    // For each place, the items by the symbol that they wait for.
    private readonly List<Dictionary<int, List<Item>>> _sets = new();
    private Dictionary<int, List<Item>>? _anywhere;
    private int _steps;

    /// <summary>Scans as many of the symbols as can begin a sentence.</summary>
    public PrefixChart(TwoStackGrammar grammar, List<PlacedSymbol> symbols)
    {
        (_grammar, _rules) = (grammar, grammar.Symbols);
        _rulesByLeft = LiveRules.ToLookup(rule => _rules.Terminals.Length + _rules.LeftOf(rule));
        Scanned = Math.Max(0, symbols.Count - MaxSymbols);
        Close(Scanned == 0 ? new[] { new Item(0, 0, 0, default) } : Anywhere.Values.SelectMany(items => items));
        while (Scanned < symbols.Count && Scan(symbols[Scanned].Symbol)) Scanned++;
    }

    /// <summary>How many of the first symbols were scanned.</summary>
    public int Scanned { get; }

    /// <summary>Whether the input could end here.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>Each terminal that could come next, with the token that it would be part of.</summary>
    public IEnumerable<(int Terminal, Token Token)> Next =>
        _sets[Here].Where(pair => pair.Key < _rules.Terminals.Length && pair.Key != Terminals.Error).SelectMany(pair => pair.Value.Select(item => (pair.Key, item.Token)));

    public int Here => _sets.Count - 1;

    private IEnumerable<int> LiveRules => Enumerable.Range(0, _rules.RuleCount).Where(rule => !_grammar.IsExclusion[rule]);

    private Dictionary<int, List<Item>> Anywhere => _anywhere ??= LiveRules
        .SelectMany(rule => Enumerable.Range(0, _rules.LengthOf(rule)).Select(dot => new Item(rule, dot, Unknown, default)))
        .GroupBy(item => _rules.RightOf(item.Rule)[item.Dot])
        .ToDictionary(items => items.Key, items => items.ToList());

    public bool Awaits(int symbol) => _sets[Here].ContainsKey(symbol);

    /// <summary>Returns false, and changes nothing, if the symbol cannot come next.</summary>
    public bool Scan(int symbol)
    {
        // The stack has `error` under the number of $accept.
        if (symbol == _rules.Terminals.Length) symbol = Terminals.Error;

        // Once out of steps, the chart finds fault with nothing and expects nothing.
        if (!_sets[Here].TryGetValue(symbol, out List<Item>? items)) return _steps > MaxSteps || (symbol == Terminals.End && IsComplete);
        Close(items.Select(item => item.Advanced));
        return true;
    }

    private void Close(IEnumerable<Item> kernel)
    {
        Dictionary<int, List<Item>> set = new();
        HashSet<(int, int, int, int, int, bool)> seen = new();
        HashSet<(int, int)> completed = new();
        var pending = new Stack<Item>(kernel);
        _sets.Add(set);
        IsComplete = false;
        while (pending.Count > 0 && ++_steps + pending.Count <= MaxSteps)
        {
            Item item = pending.Pop();
            if (item.Token.Start < Here && RoleOf(item.Token.Symbol) == SymbolRole.NamedPhrase) item = new Item(item.Rule, item.Dot, item.Origin, new Token(0, 0, item.Token.IsInLayout));
            if (!seen.Add((item.Rule, item.Dot, item.Origin, item.Token.Symbol, item.Token.Start, item.Token.IsInLayout))) continue;
            if (item.Dot == _rules.LengthOf(item.Rule))
            {
                int left = _rules.Terminals.Length + _rules.LeftOf(item.Rule);
                IsComplete |= item.Rule == 0;
                if (!completed.Add((left, item.Origin)) || !(item.Origin == Unknown ? Anywhere : _sets[item.Origin]).TryGetValue(left, out List<Item>? parents)) continue;
                foreach (Item parent in parents) pending.Push(parent.Advanced);
                continue;
            }

            int next = _rules.RightOf(item.Rule)[item.Dot];
            if (!set.TryGetValue(next, out List<Item>? waiting)) set[next] = waiting = new();
            waiting.Add(item);
            if (completed.Contains((next, Here))) pending.Push(item.Advanced);
            foreach (int rule in _rulesByLeft[next]) pending.Push(new Item(rule, 0, Here, Enter(item.Token, next)));
        }

        if (pending.Count == 0) return;
        _steps = MaxSteps + 1;
        set.Clear();
    }

    private SymbolRole RoleOf(int symbol) => _grammar.Characters is { } characters && symbol != 0 ? characters.Nonterminals[symbol - _rules.Terminals.Length].Role : SymbolRole.Phrase;

    /// <summary>The outermost token counts, but layout within it is no part of it.</summary>
    private Token Enter(Token outer, int nonterminal) => RoleOf(nonterminal) switch
    {
        SymbolRole.Layout when !outer.IsInLayout => new Token(0, 0, isInLayout: true),
        SymbolRole.Token or SymbolRole.NamedPhrase when outer.Symbol == 0 => new Token(nonterminal, Here, outer.IsInLayout),
        _ => outer,
    };

    /// <summary>A nonterminal that messages name as a whole, and the place in the chart where it starts. The symbol is 0 for none.</summary>
    internal readonly struct Token
    {
        public readonly int Symbol;
        public readonly int Start;
        public readonly bool IsInLayout;

        public Token(int symbol, int start, bool isInLayout) => (Symbol, Start, IsInLayout) = (symbol, start, isInLayout);
    }

    private readonly struct Item
    {
        public readonly int Rule;
        public readonly int Dot;
        public readonly int Origin;
        public readonly Token Token;

        public Item(int rule, int dot, int origin, Token token) => (Rule, Dot, Origin, Token) = (rule, dot, origin, token);

        public Item Advanced => new(Rule, Dot + 1, Origin, Token);
    }
}
