using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Errors;

/// <summary>A grammar's rules, and which symbols can begin which. Symbols have the listing's numbers, terminals first.</summary>
/// <remarks>It keeps no FIRST sets, whose size is quadratic. Each question is one walk over the left corners.</remarks>
internal sealed class RuleSet
{
    // A phrase with this many first tokens is a choice, as a statement is, and not a part of some other rule.
    private const int FirstTokensOfChoice = 3;

    // A left corner of a nonterminal is a symbol with which one of its rules can begin.
    private readonly ILookup<int, int> _leftCorners;
    private readonly ILookup<int, int> _begunBy;
    private readonly int[] _choices;

    public RuleSet(ITreeTables symbols, int terminalCount, int[] rights)
    {
        Symbols = symbols;
        TerminalCount = terminalCount;
        Lefts = new int[symbols.RuleCount];
        Rights = new int[symbols.RuleCount][];
        for (int rule = 0, at = 0; rule < Lefts.Length; at += Rights[rule++].Length)
        {
            Lefts[rule] = terminalCount + symbols.LeftOf(rule);
            Rights[rule] = rights.AsSpan(at, symbols.LengthOf(rule)).ToArray();
        }

        SymbolCount = Lefts.Concat(rights).Max() + 1;
        RulesOf = Rules.ToLookup(rule => Lefts[rule]);
        UsesOf = Rules.SelectMany(rule => Rights[rule], (rule, symbol) => (rule, symbol)).ToLookup(use => use.symbol, use => use.rule);
        IsNullable = FindNullable();

        (int Left, int Corner)[] corners = Rules.SelectMany(LeftCornersOf, (rule, corner) => (Lefts[rule], corner)).Distinct().ToArray();
        _leftCorners = corners.ToLookup(pair => pair.Left, pair => pair.Corner);
        _begunBy = corners.ToLookup(pair => pair.Corner, pair => pair.Left);
        _choices = FindChoices();
    }

    public ITreeTables Symbols { get; }

    public int TerminalCount { get; }

    public int SymbolCount { get; }

    /// <summary>By rule.</summary>
    public int[] Lefts { get; }

    /// <summary>By rule.</summary>
    public int[][] Rights { get; }

    public IEnumerable<int> Rules => Enumerable.Range(0, Lefts.Length);

    public ILookup<int, int> RulesOf { get; }

    /// <summary>By symbol, the rules that name it, once for each time that they do.</summary>
    public ILookup<int, int> UsesOf { get; }

    /// <summary>By symbol.</summary>
    public bool[] IsNullable { get; }

    public bool IsTerminal(int symbol) => symbol < TerminalCount;

    /// <summary>These symbols, and all with which one of them can begin.</summary>
    public HashSet<int> BeginningsOf(IEnumerable<int> symbols) => Reach(symbols, _leftCorners);

    /// <summary>The symbols that can begin some choice of which every first token is among the expected ones.</summary>
    public HashSet<int> BeginningsOfChoices(IEnumerable<int> expected)
    {
        HashSet<int> ruledOut = Reach(Enumerable.Range(0, TerminalCount).Except(expected).Where(IsReal), _begunBy);
        return BeginningsOf(_choices.Where(choice => !ruledOut.Contains(choice)));
    }

    /// <summary>Whether the input can hold this terminal.</summary>
    public static bool IsReal(int terminal) => terminal is not (Terminals.Error or Terminals.Undefined);

    private static HashSet<int> Reach(IEnumerable<int> starts, ILookup<int, int> edges)
    {
        var reached = new HashSet<int>(starts);
        for (var pending = new Stack<int>(reached); pending.Count > 0;)
        {
            foreach (int next in edges[pending.Pop()].Where(reached.Add)) pending.Push(next);
        }

        return reached;
    }

    private IEnumerable<int> LeftCornersOf(int rule) =>
        Rights[rule].Take(Rights[rule].TakeWhile(symbol => IsNullable[symbol]).Count() + 1);

    private bool[] FindNullable()
    {
        var isNullable = new bool[SymbolCount];
        int[] symbolsLeft = Array.ConvertAll(Rights, right => right.Length);
        for (var emptyRules = new Stack<int>(Rules.Where(rule => symbolsLeft[rule] == 0)); emptyRules.Count > 0;)
        {
            int left = Lefts[emptyRules.Pop()];
            if (isNullable[left]) continue;
            isNullable[left] = true;
            foreach (int rule in UsesOf[left].Where(rule => --symbolsLeft[rule] == 0)) emptyRules.Push(rule);
        }

        return isNullable;
    }

    /// <summary>Counts first tokens, but no further than it must. So the walks from all terminals take linear time.</summary>
    private int[] FindChoices()
    {
        var counts = new int[SymbolCount];
        var lastCounted = new int[SymbolCount];
        for (int terminal = Terminals.Undefined + 1; terminal < TerminalCount; terminal++)
        {
            for (var pending = new Stack<int>(_begunBy[terminal]); pending.Count > 0;)
            {
                int symbol = pending.Pop();
                if (lastCounted[symbol] == terminal || counts[symbol] == FirstTokensOfChoice) continue;
                lastCounted[symbol] = terminal;
                counts[symbol]++;
                foreach (int outer in _begunBy[symbol]) pending.Push(outer);
            }
        }

        return Enumerable.Range(0, SymbolCount).Where(symbol => counts[symbol] == FirstTokensOfChoice).ToArray();
    }
}
