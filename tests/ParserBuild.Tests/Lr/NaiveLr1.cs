using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lr;

/// <summary>
/// Canonical LR(1) as the textbooks give it, with a state for each set of items, and yacc's rules applied a terminal at a time.
/// </summary>
internal sealed class NaiveLr1
{
    private readonly Grammar _grammar;
    private readonly Definitions _definitions;
    private readonly List<HashSet<(Item Item, int Lookahead)>> _states = [];
    private readonly Dictionary<string, int> _numbers = [];
    private readonly Dictionary<(int, Symbol), int> _moves = [];

    public NaiveLr1(Grammar grammar)
    {
        _grammar = grammar;
        _definitions = new Definitions(grammar);
        StateOf([(new Item(grammar.Rules[0], 0), 0)]);
    }

    /// <summary>States are made as they are reached. State 0 is the start.</summary>
    public int Move(int state, Symbol symbol)
    {
        if (_moves.TryGetValue((state, symbol), out int target)) return target;
        var advanced = _states[state]
            .Where(entry => entry.Item.Next == symbol)
            .Select(entry => (entry.Item with { Dot = entry.Item.Dot + 1 }, entry.Lookahead));
        return _moves[(state, symbol)] = StateOf([.. advanced]);
    }

    public IEnumerable<Symbol> Gotos(int state) =>
        _states[state].Select(entry => entry.Item.Next).Where(next => next is { IsTerminal: false }).Distinct();

    /// <summary>The kind is null where no item has the terminal. The rule is 0 unless one is reduced.</summary>
    public (ActionKind? Kind, int Rule, bool IsConflict) Action(int state, Symbol terminal)
    {
        bool shifts = _states[state].Any(entry => entry.Item.Next == terminal);
        bool fails = false;
        List<Rule> rules = [];
        var complete = _states[state].Where(entry => entry.Item.Next is null && entry.Lookahead == terminal.Index);
        foreach (Rule rule in complete.Select(entry => entry.Item.Rule).OrderBy(rule => rule.Index))
        {
            bool compares = shifts && rule.Precedence.IsDeclared && terminal.Precedence.IsDeclared;
            int lead = rule.Precedence.Level - terminal.Precedence.Level;
            Associativity? tie = compares && lead == 0 ? terminal.Precedence.Associativity : null;
            if ((compares && lead < 0) || tie == Associativity.Right) continue;
            if ((compares && lead > 0) || tie is Associativity.Left or Associativity.NonAssociative) shifts = false;
            if (tie == Associativity.NonAssociative) fails = true;
            else rules.Add(rule);
        }

        bool isConflict = rules.Count + (shifts ? 1 : 0) > 1;
        if (fails || shifts) return (fails ? ActionKind.Error : ActionKind.Shift, 0, isConflict);
        return rules.Count > 0 ? (ActionKind.Reduce, rules[0].Index, isConflict) : (null, 0, false);
    }

    private int StateOf((Item Item, int Lookahead)[] kernel)
    {
        string key = string.Join(' ', kernel.Select(entry => (entry.Item.Rule.Index, entry.Item.Dot, entry.Lookahead)).Order());
        if (_numbers.TryGetValue(key, out int number)) return number;

        HashSet<(Item Item, int Lookahead)> items = [];
        Stack<(Item Item, int Lookahead)> pending = new(kernel);
        while (pending.TryPop(out var entry))
        {
            if (!items.Add(entry) || entry.Item.Next is not { IsTerminal: false } next) continue;
            foreach (int terminal in _definitions.FirstOf(entry.Item.Rule.Right[(entry.Item.Dot + 1)..], [entry.Lookahead]))
            {
                foreach (Rule rule in _grammar.RulesOf(next)) pending.Push((new Item(rule, 0), terminal));
            }
        }

        _states.Add(items);
        return _numbers[key] = _states.Count - 1;
    }
}
