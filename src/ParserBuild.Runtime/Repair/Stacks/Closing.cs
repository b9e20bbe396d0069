using ParserBuild.Runtime.Errors;

namespace ParserBuild.Runtime.Repair;

/// <summary>Finishes the open rules of a stack, from the innermost outward, each with the cheapest tokens that will do.</summary>
/// <remarks>
/// Whatever precedence has done to a table, each item of a state holds for every stack that leads there. So finishing
/// items always gives a derivation of the start symbol, even where the table would refuse those tokens. For
/// <c>f(1 +</c> in a calculator, the open rules and their moves are:
/// <code>
/// exp: exp '+' . exp        shift NUM, reduce exp: NUM, reduce exp: exp '+' exp
/// exp: ID '(' exp . ')'     shift ')', reduce exp: ID '(' exp ')'
/// $accept: exp . $end       accept
/// </code>
/// </remarks>
internal static class Closing
{
    /// <summary>The move that reduces rule 0.</summary>
    public const int Accept = ~0;

    /// <summary>Each open rule with the dot after what it has, and with its first token. Rule 0 comes last.</summary>
    public static IEnumerable<(Item Item, Lexeme? First)> OpenRules(RepairGrammar grammar, Frame stack)
    {
        if (stack.Below is null) yield return (new Item(0, 0), null);

        (Frame? below, int symbol, Lexeme? first) = (stack.Below, stack.Symbol, stack.First);
        while (below is not null && grammar.ItemsOf(below).CheapestBefore(symbol) is { } item && item.Dot <= below.Depth)
        {
            for (int i = 0; i < item.Dot; i++) (first, below) = (below.First ?? first, below.Below!);
            yield return (new Item(item.Rule, item.Dot + 1), first);
            if (item.Rule == 0) break;
            symbol = grammar.Rules.Lefts[item.Rule];
        }
    }

    /// <summary>
    /// The moves that finish the open rules: a terminal to shift, or the complement of a rule to reduce. The last is
    /// <see cref="Accept"/>. Only for a damaged table file do they stop before that.
    /// </summary>
    public static IEnumerable<int> Moves(RepairGrammar grammar, Frame stack)
    {
        RuleSet rules = grammar.Rules;
        var unfinished = new Stack<Item>();
        foreach ((Item open, _) in OpenRules(grammar, stack))
        {
            for (unfinished.Push(open); unfinished.Count > 0;)
            {
                Item item = unfinished.Pop();
                int[] right = rules.Rights[item.Rule];

                // The end of input in rule 0 is accepted, and not shifted.
                if (item.Dot >= right.Length - (item.Rule == 0 ? 1 : 0))
                {
                    yield return ~item.Rule;
                    continue;
                }

                int symbol = right[item.Dot];
                unfinished.Push(new Item(item.Rule, item.Dot + 1));
                if (rules.IsTerminal(symbol)) yield return symbol;
                else if (grammar.Shortest.RuleOf(symbol) > 0) unfinished.Push(new Item(grammar.Shortest.RuleOf(symbol), 0));
                else yield break;
            }
        }
    }
}
