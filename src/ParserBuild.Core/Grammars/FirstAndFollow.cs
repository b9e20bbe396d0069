using ParserBuild.Core.Common.Collections;

namespace ParserBuild.Core.Grammars;

/// <summary>A rule whose symbols are numbers: terminals from 0, and then nonterminals.</summary>
internal sealed record NumberedRule(int Left, int[] Right);

/// <summary>
/// Nullable, FIRST and FOLLOW by symbol number. It needs no <see cref="Grammar"/>, so it also serves rewritten rules.
/// </summary>
internal sealed class FirstAndFollow
{
    private readonly NumberedRule[] _rules;

    public FirstAndFollow(NumberedRule[] rules, int terminalCount, int symbolCount, CancellationToken cancel)
    {
        _rules = rules;
        Nullable = FindNullable(rules, symbolCount);
        First = FindFirst(terminalCount, cancel);
        Follow = FindFollow(terminalCount, cancel);
    }

    public bool[] Nullable { get; }

    /// <summary>The sets are shared, and must not be changed.</summary>
    public TerminalSet[] First { get; }

    /// <inheritdoc cref="First"/>
    public TerminalSet[] Follow { get; }

    /// <summary>
    /// Returns a new set of the terminals on which an LL(1) parser could choose the rule with this index.
    /// </summary>
    public TerminalSet Predict(int rule)
    {
        var predict = new TerminalSet();
        foreach (int symbol in _rules[rule].Right)
        {
            predict.UnionWith(First[symbol]);
            if (!Nullable[symbol]) return predict;
        }

        predict.UnionWith(Follow[_rules[rule].Left]);
        return predict;
    }

    private static bool[] FindNullable(NumberedRule[] rules, int symbolCount)
    {
        var vanishes = new Deduction(symbolCount);
        foreach ((int left, int[] right) in rules) vanishes.Add(left, right);
        return vanishes.Solve();
    }

    private TerminalSet[] FindFirst(int terminalCount, CancellationToken cancel)
    {
        TerminalSet[] first = TerminalSet.NewArray(Nullable.Length);
        for (int terminal = 0; terminal < terminalCount; terminal++) first[terminal].Add(terminal);

        var beginsWith = new Digraph(first.Length);
        foreach ((int left, int[] right) in _rules)
        {
            foreach (int symbol in right)
            {
                beginsWith.Add(left, symbol);
                if (!Nullable[symbol]) break;
            }
        }

        beginsWith.Close(first, cancel);
        return first;
    }

    private TerminalSet[] FindFollow(int terminalCount, CancellationToken cancel)
    {
        TerminalSet[] follow = TerminalSet.NewArray(Nullable.Length);

        // The edge A -> B says that a rule of B can end with A, so whatever follows B also follows A.
        var ends = new Digraph(follow.Length);
        foreach ((int left, int[] right) in _rules)
        {
            var firstOfRest = new TerminalSet();
            bool restIsNullable = true;
            for (int i = right.Length - 1; i >= 0; i--)
            {
                int symbol = right[i];
                if (symbol >= terminalCount)
                {
                    follow[symbol].UnionWith(firstOfRest);
                    if (restIsNullable) ends.Add(symbol, left);
                }

                if (!Nullable[symbol]) (firstOfRest, restIsNullable) = (new TerminalSet(), false);
                firstOfRest.UnionWith(First[symbol]);
            }
        }

        ends.Close(follow, cancel);
        return follow;
    }
}
