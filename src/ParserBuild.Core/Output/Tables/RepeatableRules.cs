using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables;

/// <summary>Finds the rules that one parse can reduce any number of times.</summary>
/// <remarks>
/// As in the pumping lemma, a tree grows without bound only by repeating a derivation of some X from X. A rule is part
/// of one if it is recursive, or if it can be reached from a symbol that stands beside the recursion in such a rule.
/// </remarks>
/// <example>
/// In <c>file: list;  list: item | list item;  item: 'x';</c>, the rule <c>list: list item</c> is recursive, and
/// <c>item: 'x'</c> stands beside its recursion. The other two rules are reduced once in a parse.
/// </example>
internal static class RepeatableRules
{
    /// <summary>By rule, whether it is repeatable.</summary>
    public static bool[] Find(Grammar grammar, CancellationToken cancel)
    {
        object[] components = FindComponents(grammar, cancel);
        var isRepeatable = new bool[grammar.Rules.Length];
        List<Symbol> besideRecursion = [];
        foreach (Rule rule in grammar.Rules)
        {
            int recursion = Array.FindIndex(rule.Right, symbol => components[symbol.Index] == components[rule.Left.Index]);
            if (recursion < 0) continue;

            // In a rule such as e: e '+' e, the second e stands beside the first, and so every rule of e repeats.
            isRepeatable[rule.Index] = true;
            besideRecursion.AddRange(rule.Right.Where((_, position) => position != recursion));
        }

        List<Symbol> repeated = Reachable.From(besideRecursion, left => grammar.RulesOf(left).SelectMany(rule => rule.Right));
        foreach (Rule rule in repeated.SelectMany(grammar.RulesOf)) isRepeatable[rule.Index] = true;
        return isRepeatable;
    }

    /// <summary>By symbol, an object that it shares with the symbols that it derives and that derive it.</summary>
    private static object[] FindComponents(Grammar grammar, CancellationToken cancel)
    {
        var uses = new Digraph(grammar.Symbols.Length);
        foreach (Rule rule in grammar.Rules)
        {
            foreach (Symbol symbol in rule.Right) uses.Add(rule.Left.Index, symbol.Index);
        }

        return uses.Components(cancel);
    }
}
