using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Analysis;

/// <summary>Nullable, FIRST and FOLLOW. The sets it hands out are shared, and must not be changed.</summary>
internal sealed class GrammarSets
{
    // All by symbol number.
    private readonly bool[] _nullable;
    private readonly TerminalSet[] _first;
    private readonly TerminalSet[] _follow;

    public GrammarSets(Grammar grammar, CancellationToken cancel)
    {
        Grammar = grammar;
        _nullable = FindNullable();
        _first = FindFirst(cancel);
        _follow = FindFollow(cancel);
    }

    public Grammar Grammar { get; }

    public bool IsNullable(Symbol symbol) => _nullable[symbol.Index];

    public TerminalSet First(Symbol symbol) => _first[symbol.Index];

    public TerminalSet Follow(Symbol nonterminal) => _follow[nonterminal.Index];

    /// <summary>The terminals on which a top-down parser would choose <paramref name="rule"/>.</summary>
    public TerminalSet Predict(Rule rule)
    {
        var predict = new TerminalSet();
        foreach (Symbol symbol in rule.Right)
        {
            predict.UnionWith(First(symbol));
            if (!IsNullable(symbol)) return predict;
        }

        predict.UnionWith(Follow(rule.Left));
        return predict;
    }

    /// <summary>The number of cells of the LL(1) table that hold more than one rule.</summary>
    public int CountLlConflicts(CancellationToken cancel)
    {
        int cells = 0;
        foreach (Symbol nonterminal in Grammar.Nonterminals)
        {
            cancel.ThrowIfCancellationRequested();
            cells += TerminalSet.InSeveral(Grammar.RulesOf(nonterminal).Select(Predict)).Count;
        }

        return cells;
    }

    private bool[] FindNullable()
    {
        var nullable = new bool[Grammar.Symbols.Length];
        var uses = new List<Rule>?[nullable.Length];
        var unproven = new int[Grammar.Rules.Length];
        var vanishing = new Stack<Rule>();
        foreach (Rule rule in Grammar.Rules)
        {
            unproven[rule.Index] = rule.Right.Length;
            if (rule.Right.Length == 0) vanishing.Push(rule);
            foreach (Symbol symbol in rule.Right) (uses[symbol.Index] ??= []).Add(rule);
        }

        while (vanishing.Count > 0)
        {
            int left = vanishing.Pop().Left.Index;
            if (nullable[left]) continue;
            nullable[left] = true;
            foreach (Rule rule in uses[left] ?? [])
            {
                if (--unproven[rule.Index] == 0) vanishing.Push(rule);
            }
        }

        return nullable;
    }

    private TerminalSet[] FindFirst(CancellationToken cancel)
    {
        TerminalSet[] first = Array.ConvertAll(Grammar.Symbols, _ => new TerminalSet());
        for (int terminal = 0; terminal < Grammar.TerminalCount; terminal++) first[terminal].Add(terminal);
        var beginsWith = new Digraph(first.Length);
        foreach (Rule rule in Grammar.Rules)
        {
            foreach (Symbol symbol in rule.Right)
            {
                beginsWith.Add(rule.Left.Index, symbol.Index);
                if (!IsNullable(symbol)) break;
            }
        }

        beginsWith.Close(first, cancel);
        return first;
    }

    private TerminalSet[] FindFollow(CancellationToken cancel)
    {
        TerminalSet[] follow = Array.ConvertAll(Grammar.Symbols, _ => new TerminalSet());
        var ends = new Digraph(follow.Length);
        foreach (Rule rule in Grammar.Rules)
        {
            var firstOfRest = new TerminalSet();
            bool restIsNullable = true;
            for (int i = rule.Right.Length - 1; i >= 0; i--)
            {
                Symbol symbol = rule.Right[i];
                if (!symbol.IsTerminal)
                {
                    follow[symbol.Index].UnionWith(firstOfRest);
                    if (restIsNullable) ends.Add(symbol.Index, rule.Left.Index);
                }

                if (!IsNullable(symbol))
                {
                    firstOfRest = new TerminalSet();
                    restIsNullable = false;
                }

                firstOfRest.UnionWith(First(symbol));
            }
        }

        ends.Close(follow, cancel);
        return follow;
    }
}
