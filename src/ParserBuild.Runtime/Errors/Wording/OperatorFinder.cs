namespace ParserBuild.Runtime.Errors;

/// <summary>Finds the infix operators of a grammar, in each of the usual ways to write them.</summary>
/// <remarks>
/// <code>
/// exp: exp '+' exp        sum: sum '+' term | term        test: sum ('&lt;' | '&gt;') sum | sum
/// sum: term ('+' term)*   sum: term tail;  tail: '+' term tail | %empty
/// </code>
/// </remarks>
internal sealed class OperatorFinder
{
    private readonly RuleSet _rules;
    private readonly HashSet<(int Left, int Only)> _unitRules;
    private readonly HashSet<int> _betweenOperands = new();
    private readonly HashSet<int> _tailsSeen = new();

    public OperatorFinder(RuleSet rules)
    {
        _rules = rules;
        _unitRules = new(rules.Rules.Where(IsUnit).Select(rule => (rules.Lefts[rule], rules.Rights[rule][0])));
    }

    public IEnumerable<int> Find()
    {
        foreach (int rule in _rules.Rules)
        {
            int[] right = _rules.Rights[rule];
            int[] solid = Array.FindAll(right, symbol => !_rules.IsNullable[symbol]);
            if (solid.Length == 3 && JoinsOperands(_rules.Lefts[rule], solid[0], solid[2])) _betweenOperands.Add(solid[1]);
            if (right.Length == 2 && !right.Any(_rules.IsTerminal)) FollowTail(right[1], right[0], _rules.Lefts[rule]);
        }

        // A nonterminal there stands for the terminals that it can be.
        for (var pending = new Stack<int>(_betweenOperands); pending.Count > 0;)
        {
            IEnumerable<int> members = _rules.RulesOf[pending.Pop()].Where(IsUnit).Select(rule => _rules.Rights[rule][0]);
            foreach (int member in members.Where(_betweenOperands.Add)) pending.Push(member);
        }

        return _betweenOperands.Where(_rules.IsTerminal);
    }

    private bool IsUnit(int rule) => _rules.Rights[rule].Length == 1;

    private bool JoinsOperands(int whole, int first, int last)
    {
        if (_rules.IsTerminal(first) && !_unitRules.Contains((whole, first))) return false;
        if (_rules.IsTerminal(last) && !_unitRules.Contains((whole, last))) return false;
        return first == whole || last == whole || (first == last && _unitRules.Contains((whole, first)));
    }

    /// <summary>Looks through the options and lists around a tail for rules that begin with some symbol and an operand.</summary>
    private void FollowTail(int tail, int operand, int whole)
    {
        for (var pending = new Stack<int>(new[] { tail }); pending.Count > 0;)
        {
            int phrase = pending.Pop();
            if (!_tailsSeen.Add(phrase)) continue;
            foreach (int rule in _rules.RulesOf[phrase])
            {
                int[] parts = Array.FindAll(_rules.Rights[rule], symbol => symbol != phrase);
                if (parts.Length == 1) pending.Push(parts[0]);
                else if (parts.Length == 2 && (parts[1] == operand || parts[1] == whole)) _betweenOperands.Add(parts[0]);
            }
        }
    }
}
