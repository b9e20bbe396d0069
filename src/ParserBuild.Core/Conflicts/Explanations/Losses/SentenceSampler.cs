using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Losses;

/// <summary>
/// Draws short sentences that use a given rule. It wraps the rule in others until it reaches the start symbol, and then
/// expands each nonterminal. At each step it takes the quickest way to finish, or by chance any other. The same seed
/// gives the same sentence.
/// </summary>
internal sealed class SentenceSampler
{
    private const int MaxTokens = 40;
    private const int MaxSteps = 2_000;

    private readonly Grammar _grammar;
    private readonly StepBudget _budget;
    private readonly ILookup<Symbol, Rule> _rules;
    private readonly ILookup<Symbol, Use> _uses;

    // By nonterminal: the rule of its lowest tree, and its use nearest to the start.
    private readonly Dictionary<Symbol, Rule> _quickestRule;
    private readonly Dictionary<Symbol, Use> _nearestUse = [];

    private ulong _random;
    private int _percentByChance;

    public SentenceSampler(Grammar grammar, StepBudget budget)
    {
        (_grammar, _budget) = (grammar, budget);

        // No input holds the tokens of error recovery, and an exclusion's rule derives nothing.
        Rule[] rules = Array.FindAll(grammar.Rules, rule => !rule.IsExclusion);
        var derivesText = new Deduction(grammar.Symbols.Length);
        foreach (Rule rule in rules)
        {
            derivesText.Add(rule.Left.Index, [.. rule.Right.Where(part => !IsInput(part)).Select(part => part.Index)]);
        }

        derivesText.Solve(out List<int> proofs);
        _quickestRule = proofs.Select(proof => rules[proof]).ToDictionary(rule => rule.Left);

        Rule[] usable = Array.FindAll(rules, IsUsable);
        _rules = usable.ToLookup(rule => rule.Left);
        _uses = usable.SelectMany(UsesIn).ToLookup(use => use.Symbol);
        FindNearestUses();
    }

    /// <summary>The tokens before the end of input. Null if there are too many, or if no input uses the rule.</summary>
    public List<Symbol>? Draw(Rule rule, int seed)
    {
        if (!IsUsable(rule) || !_nearestUse.ContainsKey(rule.Left)) return null;
        (_random, _percentByChance) = ((ulong)seed, 10 + (seed % 7 * 10));
        return Wrap(rule) is { } form ? Expand(form) : null;
    }

    private static IEnumerable<Use> UsesIn(Rule rule) => rule.Right.Select((_, place) => new Use(rule, place));

    /// <summary>
    /// Goes breadth first from the start symbol, and keeps the first use of each symbol that it meets.
    /// </summary>
    private void FindNearestUses()
    {
        List<Symbol> reached = Reachable.From([_grammar.Accept], symbol => _rules[symbol].SelectMany(rule => rule.Right));
        foreach (Use use in reached.SelectMany(symbol => _rules[symbol]).SelectMany(UsesIn))
        {
            if (!_nearestUse.ContainsKey(use.Symbol)) _nearestUse[use.Symbol] = use;
        }
    }

    private List<Symbol>? Wrap(Rule rule)
    {
        List<Symbol> form = [.. rule.Right];
        for (int steps = 0; rule.Index != 0; steps++)
        {
            Use use = Choose(_nearestUse[rule.Left], _uses[rule.Left]);
            rule = use.Rule;
            form = [.. rule.Right.Take(use.Place), .. form, .. rule.Right.Skip(use.Place + 1)];
            _budget.Spend(rule.Right.Length);
            if (steps + form.Count > MaxSteps || (rule.Index != 0 && !_nearestUse.ContainsKey(rule.Left))) return null;
        }

        return form;
    }

    private List<Symbol>? Expand(List<Symbol> form)
    {
        List<Symbol> tokens = [];
        var pending = new Stack<Symbol>(Enumerable.Reverse(form));
        for (int steps = 0; steps < MaxSteps && tokens.Count <= MaxTokens; steps++)
        {
            _budget.Spend(1);
            Symbol symbol = pending.Pop();
            if (symbol == _grammar.End) return tokens;
            if (symbol.IsTerminal)
            {
                tokens.Add(symbol);
                continue;
            }

            Rule rule = Choose(_quickestRule[symbol], _rules[symbol]);
            foreach (Symbol part in Enumerable.Reverse(rule.Right)) pending.Push(part);
        }

        return null;
    }

    private bool IsInput(Symbol symbol) => symbol.IsTerminal && symbol != _grammar.Error && symbol != _grammar.Undefined;

    private bool IsUsable(Rule rule) =>
        Array.TrueForAll(rule.Right, part => IsInput(part) || _quickestRule.ContainsKey(part));

    private T Choose<T>(T quickest, IEnumerable<T> all) =>
        Next(100) < _percentByChance ? all.ElementAt(Next(all.Count())) : quickest;

    // Knuth's linear congruential generator, so that every version of .NET prints the same example.
    private int Next(int limit)
    {
        _random = unchecked((_random * 6364136223846793005) + 1442695040888963407);
        return (int)((_random >> 33) % (ulong)limit);
    }

    /// <summary>A place on the right side of a rule.</summary>
    private sealed record Use(Rule Rule, int Place)
    {
        public Symbol Symbol => Rule.Right[Place];
    }
}
